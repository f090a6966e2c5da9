// The Protractor plugin: `plugins: [{ package: '@unflake/steady/protractor' }]`. Protractor calls these.
import { followDriver } from '@unflake/lib-steps';
import { joinJasmine, joinMocha } from './frameworks.ts';
import { isSwitchedOff, toSettings } from './options.ts';
import { state } from './state.ts';
import { startSteadying } from './steadier.ts';
import { summary } from './summary.ts';

const NAME = '@unflake/steady/protractor';

/** Protractor's own fields of a plugin's entry. */
const NOT_OPTIONS = ['package', 'path', 'inline', 'name'];

let hasKnownFramework = false;

export async function setup(this: { config?: object }): Promise<void> {
  type Browser = { getProcessedConfig(): PromiseLike<{ framework?: string }> };
  const { browser } = (globalThis as { protractor?: { browser?: Browser } }).protractor ?? {};
  if (!browser)
    throw new Error(`${NAME} is a plugin: list it under "plugins" in the config of Protractor.`);
  const entries = Object.entries(this.config ?? {}).filter(([name]) => !NOT_OPTIONS.includes(name));
  const settings = toSettings(NAME, Object.fromEntries(entries));
  if (isSwitchedOff()) return;
  startSteadying(settings);
  followDriver(NAME, browser);
  hasKnownFramework = (await browser.getProcessedConfig()).framework !== 'custom';
}

export function onPrepare(): void {
  if (!state().listener) return;
  joinJasmine(true);
  joinMocha();
}

/** Cucumber lets nothing be added to a failure, so the note is printed beside it. */
export function postTest(passed: boolean): void {
  if (hasKnownFramework) return;
  if (!passed && state().note) console.log(`\n${state().note}`);
  state().note = undefined;
}

export function teardown(): void {
  const { tally, settings } = state();
  const declare = (option: string): string => `plugins: [{ package: '${NAME}', ${option} }]`;
  if (settings) process.stdout.write(summary([tally], settings, declare));
}
