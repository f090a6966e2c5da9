import { announceHost } from './core/host.ts';
import { resolveOptions } from './core/options.ts';
import type { MochaRunner } from './runners/mocha/api.ts';
import { watchDeclarations } from './runners/mocha/declarations.ts';
import { reportMocha } from './runners/mocha/reporter.ts';

// Mocha loads a reporter before the test files, but creates it only after them.
watchDeclarations();
announceHost({});

/** mocha-multi-reporters adds the first, and Mocha's base reporter reads the second. */
const OTHERS_OPTIONS = ['id', 'maxDiffSize'];

/** A reporter for Mocha. Its options come from `--reporter-option`. */
export default class NumberedReporter {
  constructor(runner: object, options: { reporterOptions?: object } = {}) {
    const given = Object.entries(options.reporterOptions ?? {})
      .filter(([name]) => !OTHERS_OPTIONS.includes(name))
      .map(fromCommandLine);
    const settings = resolveOptions('The numbering reporter', Object.fromEntries(given));
    Object.assign(this, reportMocha(runner as MochaRunner, options, { settings }));
  }
}

function fromCommandLine([name, value]: [string, unknown]): [string, unknown] {
  const isLiteral = typeof value === 'string' && /^(true|false|0|[1-9]\d*)$/.test(value);
  return [name, isLiteral ? JSON.parse(value) : value];
}
