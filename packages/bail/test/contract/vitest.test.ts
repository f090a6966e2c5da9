import { contract } from '../contract.ts';
import { vitest } from '../runners.ts';

contract('Vitest', vitest);
