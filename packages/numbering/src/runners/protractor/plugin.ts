import { isShard, runsCucumber } from '@unflake/lib-runners';
import { failAtExit } from '../../core/exit.ts';
import { resolveOptions, type NumberingOptions, type Settings } from '../../core/options.ts';
import { Selection } from '../../core/selection.ts';
import { renderSummary, type Summary } from '../../core/summary.ts';
import { painter } from '../../core/terminal.ts';
import { frameworkOf, type Framework } from './frameworks.ts';
import { planRun, type Config, type Plan } from './plan.ts';
import { Shard } from './shard.ts';

export interface Plugin {
  name: string;
  setup(): Promise<void>;
  onPrepare(): void;
  postTest(passed: boolean): void;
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
  let framework: Framework | undefined;
  let protractorKnowsOfFailure = false;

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
      const joinFramework = frameworkOf(config);
      if (!joinFramework) {
        const message = `Only Jasmine, Mocha and Cucumber tests are numbered, but the framework is "${config.framework}".`;
        return selection.active ? this.addFailure(message) : this.addWarning(message);
      }

      const needsPlan = shard || config.capabilities.shardTestFiles || runsCucumber(config);
      const plan = needsPlan ? await planRun(config) : undefined;
      framework = joinFramework(config, {
        settings,
        isProtractor: true,
        file: plan?.file,
        files: plan?.files,
        handOver: shard && join(shard, plan!, settings),
      });
    },

    onPrepare() {
      framework?.prepare?.();
    },

    postTest(passed) {
      protractorKnowsOfFailure ||= !passed;
    },

    // Left to itself, Protractor would pass the run in each of these cases.
    teardown(this: Context) {
      const { failures = [], unmatched = [] } = framework?.end?.() ?? {};
      if (failures.some((failure) => failure.outsideTest)) {
        this.addFailure('Something failed outside a test.');
      } else if (failures.length > 0 && !protractorKnowsOfFailure) {
        this.addFailure("A spec failed, and clearReporters() has removed Protractor's reporter.");
      }
      if (!shard && unmatched.length > 0)
        this.addFailure('A number in UNFLAKE_ONLY matches nothing.');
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
      return !plan.file || index === plan.file.index || index < 0 || index >= plan.files.length;
    });
    process.stdout.write(renderSummary({ ...summary, unmatched }, painter(process.stdout)));
    failAtExit(() => unmatched.length > 0);
  };
}
