import { badInput, checkFunction } from '@unflake/lib-input';
import { resolveOptions, type NumberingOptions } from '../core/options.ts';
import type { Kind } from '../core/outline.ts';
import { refuseParallelMode } from './runner.ts';
import { wrap, type Declare } from './wrap.ts';

type SuiteName = 'describe' | 'fdescribe' | 'xdescribe' | 'context' | 'xcontext' | 'suite';
type TestName = 'it' | 'fit' | 'xit' | 'test' | 'xtest' | 'specify' | 'xspecify';

/** A runner's functions that declare suites and tests, under their usual names. */
export type RunnerFunctions = Partial<Record<SuiteName | TestName, (...args: never[]) => unknown>>;

const NAMES: Record<Kind, readonly string[]> = {
  suite: ['describe', 'fdescribe', 'xdescribe', 'context', 'xcontext', 'suite'],
  test: ['it', 'fit', 'xit', 'test', 'xtest', 'specify', 'xspecify'],
};

/**
 * Wraps a runner's functions so that they put each number in the title, and obey UNFLAKE_ONLY.
 * @example const { describe, it } = numbered({ describe: globalThis.describe, it: globalThis.it });
 */
export function numbered<Functions extends RunnerFunctions>(
  functions: Functions,
  options?: NumberingOptions,
): Functions {
  if (typeof functions !== 'object' || functions === null) {
    throw badInput(
      'The first argument of numbered',
      'an object such as { describe, it }',
      functions,
    );
  }
  const settings = resolveOptions('numbered', options);
  refuseParallelMode();
  const given = functions as object as Record<string, Declare | undefined>;
  const find = (name: string): Declare | undefined =>
    given[name] ?? (Reflect.get(globalThis, name) as Declare | undefined);

  const declareTest = (title: string, body: () => void): unknown => {
    const declare = given.it ?? given.test ?? find('it');
    if (!declare) throw new TypeError('UNFLAKE_ONLY needs "it" or "test" to be given to numbered.');
    return declare(title, body);
  };

  const wrapped = Object.entries(given).map(([name, original]) => {
    const kind = kindOf(name);
    checkFunction(name, original);
    const skip = (): Declare => {
      const own = Reflect.get(original!, 'skip') as Declare | undefined;
      const found = own ?? find(kind === 'suite' ? 'xdescribe' : 'xit');
      if (!found) throw new TypeError(`UNFLAKE_ONLY needs ${name}.skip, which this runner lacks.`);
      return found;
    };
    return [name, wrap(original!, { kind, settings, skip, declareTest })];
  });
  return Object.fromEntries(wrapped) as Functions;
}

function kindOf(name: string): Kind {
  if (NAMES.suite.includes(name)) return 'suite';
  if (NAMES.test.includes(name)) return 'test';
  const known = [...NAMES.suite, ...NAMES.test].join(', ');
  throw new TypeError(`numbered cannot wrap ${JSON.stringify(name)}. It wraps: ${known}.`);
}
