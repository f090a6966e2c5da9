import { contract } from '../contract.ts';
import { cucumber } from '../runners.ts';

contract('Cucumber', cucumber);
