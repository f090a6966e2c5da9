import { contract } from '../contract.ts';
import { mocha, mocha10, mocha8 } from '../runners.ts';

contract('Mocha 8', mocha8, 'core');
contract('Mocha 10', mocha10, 'core');
contract('Mocha', mocha);
