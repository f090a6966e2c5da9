import { contract } from '../contract.ts';
import { jasmine, jasmine2, jasmine3, jasmine4 } from '../runners.ts';

contract('Jasmine 2.8', jasmine2);
contract('Jasmine 3', jasmine3);
contract('Jasmine 4', jasmine4, 'core');
contract('Jasmine', jasmine);
