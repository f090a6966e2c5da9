import { checkOptions } from '@unflake/lib-input';
import { Bail } from '../../core/bail.ts';
import { print } from '../../core/print.ts';
import { setDefaults, type BailOptions } from '../../options.ts';
import { findJasmine, installInJasmine } from '../jasmine/install.ts';
import { findMocha, installInMocha } from '../mocha/install.ts';
import {
  countShards,
  isShard,
  openLaunchersFolder,
  summaryForShard,
  type ProcessedConfig,
} from './shards.ts';

/** What Protractor adds to a plugin. */
interface Plugin {
  config: BailOptions;
  addFailure(message: string): void;
}

interface Globals {
  browser: { getProcessedConfig(): PromiseLike<ProcessedConfig> };
}

const folder = isShard() ? openLaunchersFolder() : undefined;
let bail: Bail | undefined;
let framework: { anySpecFailed: boolean } | undefined;

// On loading, so that a shard whose browser never starts is counted too.
process.once('exit', () => {
  folder?.addTally(bail?.tally() ?? { run: 0, groups: [] });
  const summary = folder ? summaryForShard(folder) : bail?.summary();
  if (summary !== undefined) print(summary);
});

/** Called by Protractor. It installs at once, before another plugin can declare a hook. */
export async function onPrepare(this: Plugin): Promise<void> {
  bail = new Bail(folder);
  const jasmine = findJasmine();
  if (jasmine) framework = installInJasmine(jasmine, bail);

  const config = await (globalThis as unknown as Globals).browser.getProcessedConfig();
  if (folder && !folder.read('shards')) {
    folder.write('shards', String(countShards(config) ?? 'unknown'));
  }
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
  if (!bail || framework?.anySpecFailed) return;
  if (bail.raisedStop || bail.tally().groups.length > 0) {
    this.addFailure('The run was stopped by a failure outside any of these specs.');
  }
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
