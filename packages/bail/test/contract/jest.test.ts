import { contract } from '../contract.ts';
import { jest, jest29 } from '../runners.ts';

contract('Jest 29', jest29, 'core');
contract('Jest', jest);
