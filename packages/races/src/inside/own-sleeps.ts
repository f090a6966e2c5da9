// Many tests sleep with Node's timers and not with the driver, as in `new Promise((done) => setTimeout(done, 3000))`.
import { createRequire, syncBuiltinESMExports } from 'node:module';
import { captureStack, userFrames } from '@unflake/lib-steps';

type Timer = (...args: unknown[]) => unknown;

const SHORTEST_SLEEP = 100;
// A promise's own `resolve`, or a function that only calls it. Any other callback may be a deadline.
const RESOLVES =
  /^function \(\) \{ \[native code] }$|^(\(\) *=>|function *\(\))[\s{]*(r|res|resolve|done)\(\w*\)[\s;}]*$/;

/** A library's timer is no sleep of the test's, though the test's line may be further up the stack. */
function isCalledByUser(stack: string): boolean {
  const [, ...frames] = stack.split('\n');
  const caller = frames.find(
    (frame) => userFrames(frame).length > 0 || /node_modules[\\/](?!@unflake|unflake)/.test(frame),
  );
  return userFrames(caller).length > 0;
}

export function watchOwnSleeps(onSleep: (ms: number, stack: string) => void): void {
  function watch(owner: { setTimeout: unknown }, lengthOf: (args: unknown[]) => unknown): void {
    owner.setTimeout = new Proxy(owner.setTimeout as Timer, {
      apply(original, self, args: unknown[]): unknown {
        const ms = lengthOf(args);
        if (typeof ms === 'number' && ms >= SHORTEST_SLEEP) {
          const stack = captureStack();
          if (isCalledByUser(stack)) onSleep(ms, stack);
        }
        return Reflect.apply(original, self, args);
      },
    });
  }

  watch(globalThis, ([callback, ms]) => RESOLVES.test(String(callback)) && ms);
  try {
    const promises = createRequire(import.meta.url)('timers/promises') as { setTimeout: unknown };
    watch(promises, ([ms]) => ms);
    syncBuiltinESMExports();
  } catch {
    // Node 14 has no such module.
  }
}
