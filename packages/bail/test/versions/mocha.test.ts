import { contract } from '../contract.ts';
import { mocha10, mocha8 } from '../runners.ts';
import { holdsOnGeneratedSuites } from '../verdicts/property.ts';
import * as generated from '../verdicts/runners.ts';

contract('Mocha 8', mocha8, 'core');
contract('Mocha 10', mocha10, 'core');
holdsOnGeneratedSuites(generated.mocha('mocha8', 'bin/mocha'), [1]);
holdsOnGeneratedSuites(generated.mocha('mocha10'), [1]);
