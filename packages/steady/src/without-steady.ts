import { inTurn, runAction } from '@unflake/lib-control-flow';
import { checkFunction } from '@unflake/lib-input';
import { state } from './state.ts';

/** Runs the block with no waiting, for a test that looks at the page while it is busy. */
export function withoutSteady<T>(block: () => T | PromiseLike<T>): Promise<T> {
  checkFunction('The argument of withoutSteady', block);
  return inTurn(async () => {
    let result: T | PromiseLike<T> | undefined;
    state().pauses++;
    try {
      await runAction(() => (result = block()));
      return (await result) as T;
    } finally {
      state().pauses--;
    }
  });
}
