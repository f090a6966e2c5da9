/** "Could not tell" (`unknown`) passes neither an assertion nor its negation. */
export type Answer = 'yes' | 'no' | 'unknown';

/** A property, an index, or the entry of a Map. */
export type Step = PropertyKey | { mapKey: unknown };

/** A path, linked from its end, so that going deeper costs the same at any depth. */
export type Place = { parent: Place; step: Step; depth: number } | undefined;

export type Finding = { place: Place } & (
  | { kind: 'changed'; actual: unknown; expected: unknown; note?: string }
  | { kind: 'missing'; expected: unknown }
  | { kind: 'unexpected'; actual: unknown }
);

/** Without a step, it is the same place. */
export function into(parent: Place, step: Step | undefined): Place {
  return step === undefined ? parent : { parent, step, depth: (parent?.depth ?? 0) + 1 };
}
