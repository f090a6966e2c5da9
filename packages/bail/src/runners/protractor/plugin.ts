import { checkOptions } from '@unflake/lib-input';
import {
  countShards,
  isShard,
  launchersFolder,
  Roll,
  type LaunchConfig,
} from '@unflake/lib-runners';
import { Bail, summaryOf } from '../../core/bail.ts';
import { print } from '../../core/print.ts';
import type { Tally } from '../../core/summary.ts';
import { setDefaults, type BailOptions } from '../../options.ts';
import { findJasmine, installInJasmine } from '../jasmine/install.ts';
import { findMocha, installInMocha } from '../mocha/install.ts';

/** What Protractor adds to a plugin. */
interface Plugin {
  config: BailOptions;
  addFailure(message: string): void;
}

interface Globals {
  browser: { getProcessedConfig(): PromiseLike<LaunchConfig & { framework: string }> };
}

// On loading, so that a shard whose browser never starts is counted too.
const roll = isShard()
  ? new Roll<Tally>(launchersFolder('bail'), { run: 0, groups: [] })
  : undefined;
let bail: Bail | undefined;
let tornDown = false;
let framework: { anySpecFailed: boolean } | undefined;

process.once('exit', (code) => {
  const summary = roll ? leave(roll) : bail?.summary();
  if (summary !== undefined) print(summary);
  // A shard that exits before `teardown` has told the launcher of no failure.
  if (!code && bail?.summary() !== undefined && !tornDown) process.exitCode = 1;
});

/** Called by Protractor. It installs at once, before another plugin can declare a hook. */
export async function onPrepare(this: Plugin): Promise<void> {
  bail = new Bail(roll?.folder);
  const jasmine = findJasmine();
  if (jasmine) framework = installInJasmine(jasmine, bail);

  const config = await (globalThis as unknown as Globals).browser.getProcessedConfig();
  const shards = roll && (roll.size ?? countShards(config));
  if (shards) roll.expect(shards);
  const mocha = config.framework === 'mocha' ? findMocha() : undefined;
  if (mocha) framework = installUnderMocha(mocha, bail);
  if (!framework) {
    throw new Error(
      `The bail plugin works with the frameworks "jasmine" and "mocha", but got "${config.framework}".`,
    );
  }

  checkOptions('The bail plugin', this.config, ['when', 'package', 'path', 'inline', 'name']);
  if (this.config.when !== undefined) setDefaults({ when: this.config.when });
}

/** Called by Protractor, which counts only failed specs: not a failed afterAll, nor a skip. */
export function teardown(this: Plugin): void {
  tornDown = true;
  if (!bail || framework?.anySpecFailed) return;
  if (bail.raisedStop || bail.tally().groups.length > 0) {
    this.addFailure('The run was stopped by a failure outside any of these specs.');
  }
}

/** The whole run's summary for the last shard to end; if none can know, the summary so far. */
function leave(shards: Roll<Tally>): string | undefined {
  if (bail) shards.update(bail.tally());
  return shards.size === undefined && bail ? summaryOf(shards.folder) : shards.leave(summaryOf);
}

function installUnderMocha(
  mocha: NonNullable<ReturnType<typeof findMocha>>,
  bail: Bail,
): { anySpecFailed: boolean } {
  const state = { anySpecFailed: false };
  installInMocha(mocha, () => ({
    bail,
    end(failures) {
      state.anySpecFailed = Boolean(failures);
      return failures;
    },
  }));
  return state;
}
