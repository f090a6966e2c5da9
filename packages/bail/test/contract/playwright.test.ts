import { contract } from '../contract.ts';
import { playwright } from '../runners.ts';

contract('Playwright', playwright);
