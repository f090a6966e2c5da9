import { contract } from '../contract.ts';
import { playwright, playwright146 } from '../runners.ts';

contract('Playwright 1.46', playwright146, 'core');
contract('Playwright', playwright);
