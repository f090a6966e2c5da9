import { contract } from '../contract.ts';
import { jest } from '../runners.ts';

contract('Jest', jest);
