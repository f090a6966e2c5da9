import { holdsOnGeneratedSuites } from './property.ts';
import { cucumber, jasmine, jest, mocha, playwright, protractor, vitest } from './runners.ts';

holdsOnGeneratedSuites(playwright(), [1]);
holdsOnGeneratedSuites(vitest, [1]);
holdsOnGeneratedSuites(jest(), [1]);
holdsOnGeneratedSuites(mocha(), [1]);
holdsOnGeneratedSuites(jasmine(), [1]);
holdsOnGeneratedSuites(cucumber(), [1]);
holdsOnGeneratedSuites(protractor('jasmine'), [1]);
holdsOnGeneratedSuites(protractor('mocha'), [1]);
