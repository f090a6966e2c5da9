import { contract } from '../contract.ts';
import { cucumber, cucumber9 } from '../runners.ts';

contract('Cucumber 9', cucumber9, 'core');
contract('Cucumber', cucumber);
