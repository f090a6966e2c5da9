import { isShard } from '@unflake/lib-runners';
import { failAtExit } from '../../core/exit.ts';
import { announceHost } from '../../core/host.ts';
import { resolveOptions, type NumberingOptions, type Settings } from '../../core/options.ts';
import { Selection } from '../../core/selection.ts';
import type { Setup } from '../../core/setup.ts';
import { renderSummary, type Summary } from '../../core/summary.ts';
import { painter } from '../../core/terminal.ts';
import { findJasmine } from '../jasmine/api.ts';
import { JasmineAdapter } from '../jasmine/reporter.ts';
import type { MochaRunner } from '../mocha/api.ts';
import { watchDeclarations } from '../mocha/declarations.ts';
import { reportMocha } from '../mocha/reporter.ts';
import { planRun, type Config, type Plan } from './plan.ts';
import { Shard } from './shard.ts';

export interface Plugin {
  name: string;
  setup(): Promise<void>;
  onPrepare(): void;
  teardown(): void;
}

/** What Protractor adds to a plugin. */
interface Context {
  config: NumberingOptions;
  addFailure: (message: string) => void;
  addWarning: (message: string) => void;
}

interface Globals {
  protractor: { browser: { getProcessedConfig: () => PromiseLike<Config> } };
}

const PROTRACTORS_KEYS = ['package', 'path', 'inline', 'name'];

export function createPlugin(): Plugin {
  // Both come before the browser, which may take long or fail to start.
  const selection = new Selection();
  const shard = isShard() ? new Shard() : undefined;
  let prepare: (() => void) | undefined;
  let jasmineAdapter: JasmineAdapter | undefined;

  return {
    name: 'numbering',

    async setup(this: Context) {
      const options = Object.entries(this.config).filter(
        ([key]) => !PROTRACTORS_KEYS.includes(key),
      );
      const settings = resolveOptions('The numbering plugin', Object.fromEntries(options));
      const config = await (
        globalThis as unknown as Globals
      ).protractor.browser.getProcessedConfig();
      if (!/^(jasmine2?|mocha)$/.test(config.framework)) {
        const message = `Only Jasmine and Mocha tests are numbered, but the framework is "${config.framework}".`;
        return selection.active ? this.addFailure(message) : this.addWarning(message);
      }

      const plan = shard || config.capabilities.shardTestFiles ? await planRun(config) : undefined;
      const setup: Setup = {
        settings,
        file: plan?.file,
        handOver: shard && join(shard, plan!, settings),
      };
      announceHost({ file: setup.file });
      if (config.framework === 'mocha') {
        config.mochaOpts.reporter = function (runner: MochaRunner) {
          reportMocha(runner, setup);
        };
        prepare = watchDeclarations;
      } else {
        // Jasmine's dots would run into our lines.
        config.jasmineNodeOpts.print ??= () => {};
        prepare = () => {
          const jasmine = findJasmine()!;
          jasmineAdapter = new JasmineAdapter(jasmine, setup);
          jasmine.env.addReporter(jasmineAdapter);
        };
      }
    },

    onPrepare() {
      prepare?.();
    },

    teardown(this: Context) {
      if (!jasmineAdapter) return;
      const { summary } = jasmineAdapter;
      if (!summary)
        return this.addFailure('The reporter was removed, by clearReporters() perhaps.');
      // Left to itself, Protractor would pass the run in both cases.
      if (summary.failures.some((failure) => failure.outsideTest)) {
        this.addFailure('Something failed outside a test.');
      }
      if (!shard && summary.unmatched.length > 0) {
        this.addFailure('A number in UNFLAKE_ONLY matches nothing.');
      }
    },
  };
}

/** @returns what takes the shard's summary */
function join(shard: Shard, plan: Plan, { start }: Settings): (summary: Summary) => void {
  if (plan.processes !== undefined) return shard.join(plan, plan.processes);
  // No shard can tell that it is the last, so each sums up its own part.
  return (summary) => {
    const unmatched = summary.unmatched.filter((number) => {
      const index = parseInt(number) - start;
      return !plan.file || index === plan.file.index || index < 0 || index >= plan.fileCount;
    });
    process.stdout.write(renderSummary({ ...summary, unmatched }, painter(process.stdout)));
    failAtExit(() => unmatched.length > 0);
  };
}
