import { contract } from '../contract.ts';
import { playwright146 } from '../runners.ts';
import { playwrightExamples } from '../verdicts/examples.ts';
import { holdsOnGeneratedSuites } from '../verdicts/property.ts';
import * as generated from '../verdicts/runners.ts';

contract('Playwright 1.46', playwright146, 'core');
holdsOnGeneratedSuites(generated.playwright('playwright146'), [2]);
playwrightExamples('playwright146');
