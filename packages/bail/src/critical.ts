import { checkFunction } from '@unflake/lib-input';
import { registry, requireAdapter, type Body } from './registry.ts';

/**
 * Marks the body of a test or a hook. If the runner fails it, the rest of the run is skipped.
 *
 * @example
 * it('signs in', critical(async () => { await signIn(); }));
 */
// `Function` lets the runner's own signature type `this`, `done` and the test's context.
// eslint-disable-next-line @typescript-eslint/no-unsafe-function-type
export function critical<F extends Function | undefined>(body: F): F {
  checkFunction('The argument of critical', body);
  const adapter = requireAdapter('critical', critical);
  const original = body as Body;
  const marked: Body = function (...args) {
    return (registry().adapter ?? adapter).callCritical(original, this, args);
  };
  // Runners read the length to offer `done`, the name for a title, and the source to find fixtures.
  Object.defineProperty(marked, 'length', { value: original.length });
  Object.defineProperty(marked, 'name', { value: original.name });
  marked.toString = () => original.toString();
  registry().criticalBodies.add(marked);
  adapter.criticalDeclared?.(marked);
  return marked as unknown as F;
}
