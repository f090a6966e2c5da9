import { isObject } from './prototypes.ts';

/** Stands for many values. Any object with this method is one, such as Jasmine's and Vitest's. */
export interface Placeholder {
  asymmetricMatch(actual: unknown, ...context: unknown[]): boolean;
}

/** What one of our own placeholders asks for, so that a mismatch can be traced inside it. */
export type Rule =
  | { kind: 'value'; test: (actual: unknown) => boolean }
  | { kind: 'string'; test: (actual: string) => boolean }
  // In a partial match, null is simply not the object that was asked for.
  | { kind: 'object'; sample: object; isPartial?: boolean }
  | { kind: 'unseen'; reason: string }
  | { kind: 'array'; sample: readonly unknown[] };

/** Registered, so that the ESM and CommonJS builds know each other's placeholders. */
export const RULE: unique symbol = Symbol.for('@unflake/expect-lite.rule');

export function isPlaceholder(value: unknown): value is Placeholder {
  return isObject(value) && typeof (value as Partial<Placeholder>).asymmetricMatch === 'function';
}

export function ruleOf(placeholder: Placeholder): Rule | undefined {
  return (placeholder as { [RULE]?: Rule })[RULE];
}
