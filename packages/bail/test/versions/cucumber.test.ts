import { contract } from '../contract.ts';
import { cucumber9 } from '../runners.ts';
import { holdsOnGeneratedSuites } from '../verdicts/property.ts';
import * as generated from '../verdicts/runners.ts';

contract('Cucumber 9', cucumber9, 'core');
holdsOnGeneratedSuites(generated.cucumber('cucumber9'), [1]);
