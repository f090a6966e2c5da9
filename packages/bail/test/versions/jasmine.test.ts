import { expect, it } from 'vitest';
import { contract } from '../contract.ts';
import { jasmine3, jasmine4 } from '../runners.ts';
import { junitContract } from '../junit.ts';
import { holdsOnGeneratedSuites } from '../verdicts/property.ts';
import * as generated from '../verdicts/runners.ts';

contract('Jasmine 3', jasmine3);
contract('Jasmine 4', jasmine4, 'core');
junitContract('Jasmine 3', jasmine3);
holdsOnGeneratedSuites(generated.jasmine('jasmine3'), [1]);
holdsOnGeneratedSuites(generated.jasmine('jasmine4'), [1]);

it('takes done(null) as each version does', async () => {
  expect(await jasmine3('doneNull')).toMatchObject({ exitCode: 0, passed: ['next', 'last'] });
  expect(await jasmine4('doneNull')).toMatchObject({ passed: [], skipped: ['last'] });
});
