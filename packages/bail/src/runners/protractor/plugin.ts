import { checkOptions } from '@unflake/lib-input';
import {
  builtFile,
  countShards,
  cucumberOptionsFor,
  runsCucumber,
  type CucumberConfig,
  isShard,
  launchersFolder,
  Roll,
  type LaunchConfig,
} from '@unflake/lib-runners';
import { Bail, summaryOf } from '../../core/bail.ts';
import { print } from '../../core/print.ts';
import type { Tally } from '../../core/summary.ts';
import { setDefaults, type BailOptions } from '../../options.ts';
import { registry } from '../../registry.ts';
import { host } from '../cucumber/host.ts';
import { findJasmine, installInJasmine } from '../jasmine/install.ts';
import { findMocha, installInMocha } from '../mocha/install.ts';

/** What Protractor adds to a plugin. */
interface Plugin {
  config: BailOptions;
  addFailure(message: string): void;
}

interface Globals {
  browser: { getProcessedConfig(): PromiseLike<LaunchConfig & CucumberConfig> };
}

// On loading, so that a shard whose browser never starts is counted too.
const roll = isShard()
  ? new Roll<Tally>(launchersFolder('bail'), { run: 0, groups: [] })
  : undefined;
let bail: Bail | undefined;
let tornDown = false;
let protractorKnowsOfFailure = false;

process.once('exit', (code) => {
  const summary = roll ? leave(roll) : bail?.summary();
  if (summary !== undefined) print(summary);
  // A shard that exits before `teardown` has told the launcher of no failure.
  if (!code && bail?.summary() !== undefined && !tornDown) process.exitCode = 1;
});

/** Called by Protractor, before the framework reads its options. */
export async function setup(): Promise<void> {
  const config = await (globalThis as unknown as Globals).browser.getProcessedConfig();
  if (!runsCucumber(config)) return;
  const options = cucumberOptionsFor(config, 'require');
  const listed = [options.require ?? []].flat();
  // If nothing is listed, Cucumber looks for support files itself, and an entry would end that.
  if (listed.length > 0 || cucumberOptionsFor(config, 'import').import?.length) {
    options.require = [builtFile('cucumber.cjs'), ...listed];
  }
}

/** Called by Protractor. It installs at once, before another plugin can declare a hook. */
export async function onPrepare(this: Plugin): Promise<void> {
  const ours = (bail = new Bail(roll?.folder));
  const jasmine = findJasmine();
  if (jasmine) installInJasmine(jasmine, bail);

  const config = await (globalThis as unknown as Globals).browser.getProcessedConfig();
  const shards = roll && (roll.size ?? countShards(config));
  if (shards) roll.expect(shards);
  const mocha = config.framework === 'mocha' ? findMocha() : undefined;
  if (mocha) {
    installInMocha(mocha, () => ({ bail: ours, end: (failures) => failures }));
  } else if (runsCucumber(config)) {
    host().bail = ours;
  } else if (!jasmine) {
    throw new Error(
      `The bail plugin works with Jasmine, Mocha and Cucumber, but the framework is "${config.framework}".`,
    );
  }

  checkOptions('The bail plugin', this.config, ['when', 'package', 'path', 'inline', 'name']);
  if (this.config.when !== undefined) setDefaults({ when: this.config.when });
}

/** Called by Protractor, unless `clearReporters()` has removed its reporter. */
export function postTest(passed: boolean): void {
  protractorKnowsOfFailure ||= !passed;
}

/** Called by Protractor, which counts only failed specs: not a failed afterAll, nor a skip. */
export function teardown(this: Plugin): void {
  tornDown = true;
  if (host().bail && !registry().adapter) {
    this.addFailure("Nothing could be stopped. Import '@unflake/bail/cucumber' in a support file.");
  } else if (bail?.raisedStop && !protractorKnowsOfFailure) {
    this.addFailure('The run was stopped by a failure that Protractor did not count.');
  }
}

/** The whole run's summary for the last shard to end; if none can know, the summary so far. */
function leave(shards: Roll<Tally>): string | undefined {
  if (bail) shards.update(bail.tally());
  return shards.size === undefined && bail ? summaryOf(shards.folder) : shards.leave(summaryOf);
}
