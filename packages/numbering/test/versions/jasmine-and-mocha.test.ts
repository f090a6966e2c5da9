import { expect, it } from 'vitest';
import { jasmineNeighbours, mochaNeighbours } from '../contract/neighbours.ts';
import { reporterContract } from '../contract/reporter.ts';
import { paste, withReporter } from '../runners.ts';

reporterContract('Jasmine 3', withReporter.jasmine3);
reporterContract('Jasmine 4', withReporter.jasmine4);
reporterContract('Mocha 8', withReporter.mocha8);
reporterContract('Mocha 10', withReporter.mocha10);
jasmineNeighbours('jasmine3');
mochaNeighbours('mocha10');

it('reruns the whole of a stopOnFailure group on Jasmine 3', async () => {
  const { reruns } = await withReporter.jasmine3([
    '--helper=add-bail.cjs',
    '--random=false',
    'group.cjs',
  ]);
  const again = await paste('suites', reruns[0]);
  expect(again.tests, again.output).toEqual(['✓ 2.1 adds [1/2]', '✗ 2.2.1 pays [2/2]']);
});
