import { contract } from '../contract.ts';
import { mocha } from '../runners.ts';

contract('Mocha', mocha);
