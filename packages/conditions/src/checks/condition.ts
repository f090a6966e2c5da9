import { captureCallSite } from '@unflake/lib-text';
import { inTurn } from '@unflake/lib-control-flow';
import { definiteLook } from './definite-look.ts';
import type { Check } from './check.ts';
import { CHECK } from './user-function.ts';

declare const VALUE: unique symbol;

/**
 * Something to wait for. `waitFor` resolves with its value `T`. Called as a plain function, as
 * `browser.wait` does, it resolves with `true` or `false`, and looks again while it cannot tell.
 */
export interface Condition<T = unknown> {
  (): Promise<boolean>;
  /** This exists only for the type checker. */
  readonly [VALUE]: T;
}

export function toCondition<T>(check: Check<T>): Condition<T> {
  function condition(): Promise<boolean> {
    const site = captureCallSite(condition);
    return inTurn(async () => (await definiteLook(check, site)).answer === 'yes');
  }
  const inside = { [CHECK]: check, toString: () => check.description };
  return Object.assign(condition, inside) as unknown as Condition<T>;
}
