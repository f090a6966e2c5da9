// Playwright and Puppeteer are driven through the methods of objects, so steps are taken at those.
import { keysIn } from '../gestures.ts';
import { captureStack, claim, isNested, nested, stackIfWanted, take } from '../listeners.ts';
import type { Step, StepKind } from '../step.ts';
import { mayPrecedeUnseenRead, unseenReadAfter } from './unseen-reads.ts';

type Method = (this: never, ...args: unknown[]) => Promise<unknown>;

/** For each kind, the names of the methods, with spaces between them. */
export type MethodKinds = Partial<Record<StepKind, string>>;

/** Completes a step. It gives nothing for an object that is not followed. */
export type Describe<Self> = (
  self: Self,
  step: Pick<Step, 'kind' | 'name'>,
  args: unknown[],
) => Step | undefined;

/**
 * Has the methods of the object's class take steps. Inside a step the original is handed out, since
 * Playwright names a call in its errors after the outermost of its own frames in a row.
 * @param onResult is shown each result, which may be an object of a further class
 */
export function followMethods<Self extends object>(
  object: Self,
  kinds: MethodKinds,
  describe: Describe<Self>,
  onResult?: (result: unknown) => void,
): void {
  const prototype = Object.getPrototypeOf(object) as Record<string, Method | undefined>;
  if (!claim(prototype)) return;
  for (const [kind, names] of Object.entries(kinds) as [StepKind, string][]) {
    for (const name of names.split(' ')) {
      const original = prototype[name];
      if (typeof original !== 'function') continue;
      const method = async function (this: Self, ...args: unknown[]): Promise<unknown> {
        const step = isNested() ? undefined : describe(this, { kind, name }, args);
        const call = (): Promise<unknown> =>
          Reflect.apply(
            original,
            this,
            step?.kind === 'sleep' ? [step.ms] : args,
          ) as Promise<unknown>;
        if (!step) return await call();
        if (kind === 'action') step.keys = keysIn(args);
        step.stack ??= mayPrecedeUnseenRead(step) ? captureStack() : stackIfWanted();
        const result = await take(step, () => nested(call));
        onResult?.(result);
        const read = mayPrecedeUnseenRead(step) && unseenReadAfter(step);
        if (read) await take(read, () => Promise.resolve());
        return result;
      };
      Object.defineProperty(prototype, name, {
        configurable: true,
        get: () => (isNested() ? original : method),
        // Users and other tools replace methods too.
        set(this: object, value: unknown) {
          Object.defineProperty(this, name, { value, writable: true, configurable: true });
        },
      });
    }
  }
}

/** Calls back with the result of each of these asynchronous methods, before the caller gets it. */
export function afterMethods(
  object: object,
  names: string[],
  callback: (result: never) => unknown,
): void {
  const methods = object as Record<string, Method | undefined>;
  for (const name of names) {
    const original = methods[name];
    if (!original || !claim(original)) continue;
    const method: Method = async function (...args) {
      const result = (await Reflect.apply(original, this, args)) as never;
      await callback(result);
      return result;
    };
    claim((methods[name] = method));
  }
}

export const DEVICE_METHODS: MethodKinds = {
  action:
    'click dblclick down up move wheel press type insertText sendCharacter tap drag drop dragAndDrop',
};
