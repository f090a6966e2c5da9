// Runs unflake-races on a journey that sleeps before each look, as many suites do.
import { journeys } from '../src/journeys/index.ts';
import { RUNNERS, runSuite } from './runners.ts';

const [name, runner = '', sleep = '1500'] = process.argv.slice(2);
const journey = journeys.find((one) => one.name === name);
if (!journey || !RUNNERS[runner])
  throw new RangeError('Give an app, Playwright or Protractor, and the sleep in milliseconds.');

const app = await journey.start();
const env = { JOURNEY: journey.name, APP: app.url, SLEEP: sleep, UNFLAKE_STEADY: 'off' };
const searching = runSuite(['unflake-races', '--', ...RUNNERS[runner]], app.url, env);
console.log((await searching.finally(() => app.stop())).output);
