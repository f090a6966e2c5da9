import { contract } from '../contract.ts';
import { jasmine, jasmine2 } from '../runners.ts';

contract('Jasmine 2.8', jasmine2);
contract('Jasmine', jasmine);
