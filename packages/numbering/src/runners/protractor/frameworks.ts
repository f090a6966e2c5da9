import { relative } from 'node:path';
import { builtFile, cucumberOptionsFor, runsCucumber } from '@unflake/lib-runners';
import { announceHost } from '../../core/host.ts';
import type { Setup } from '../../core/setup.ts';
import type { Summary } from '../../core/summary.ts';
import { findJasmine } from '../jasmine/api.ts';
import { JasmineAdapter } from '../jasmine/reporter.ts';
import type { MochaRunner } from '../mocha/api.ts';
import { watchDeclarations } from '../mocha/declarations.ts';
import { reportMocha } from '../mocha/reporter.ts';
import type { Config } from './plan.ts';

/** Our reporter, in one of Protractor's frameworks. */
export interface Framework {
  /** Call it once the framework has loaded. */
  prepare?(): void;
  /** For a framework whose failures Protractor may overlook. */
  end?(): Summary | undefined;
}

type Join = (config: Config, setup: Setup) => Framework;

export function frameworkOf(config: Config): Join | undefined {
  if (/^jasmine2?$/.test(config.framework)) return joinJasmine;
  if (config.framework === 'mocha') return joinMocha;
  return runsCucumber(config) ? joinCucumber : undefined;
}

function joinJasmine(config: Config, setup: Setup): Framework {
  announceHost({ file: setup.file });
  // Jasmine's dots would run into our lines.
  config.jasmineNodeOpts.print ??= () => {};
  let adapter: JasmineAdapter | undefined;
  return {
    prepare() {
      const jasmine = findJasmine()!;
      adapter = new JasmineAdapter(jasmine, setup);
      jasmine.env.addReporter(adapter);
    },
    end() {
      adapter?.endIfUnheard();
      return adapter?.summary;
    },
  };
}

function joinMocha(config: Config, setup: Setup): Framework {
  announceHost({ file: setup.file });
  config.mochaOpts.reporter = function (runner: MochaRunner, options: object) {
    return reportMocha(runner, options, setup);
  };
  return { prepare: watchDeclarations };
}

function joinCucumber(config: Config, setup: Setup): Framework {
  announceHost({ cucumber: setup });
  const options = cucumberOptionsFor(config, 'format');
  // Every version of Cucumber takes a relative path. Of the formats with no file, the last is used.
  const formatter = `./${relative(config.configDir, builtFile('cucumber.cjs'))}`;
  options.format = [options.format ?? [], formatter].flat();
  return {};
}
