import { classOf } from './classes.ts';
import { isPlaceholder } from './placeholder.ts';
import { objectWith } from './placeholders.ts';
import { keysOf, type Properties } from './properties.ts';
import { isObject } from './prototypes.ts';

/**
 * An expected value in which each plain object, at any depth, asks only for its own properties.
 * Lists keep their length, and instances are compared in full.
 */
export function partial(sample: unknown, made: Map<object, unknown> = new Map()): unknown {
  if (!isObject(sample) || isPlaceholder(sample)) return sample;
  if (made.has(sample)) return made.get(sample);
  const { plain, native, family } = classOf(sample);
  const inner = (value: unknown): unknown => partial(value, made);

  // Each is registered before it is filled, so that a cycle comes back to it.
  if (plain || (native && family === 'Array')) {
    const copy = (plain ? Object.create(null) : new Array((sample as []).length)) as Properties;
    made.set(sample, plain ? objectWith(copy) : copy);
    for (const key of keysOf(sample)) copy[key] = inner((sample as Properties)[key]);
  } else if (native && family === 'Map') {
    const copy = new Map();
    made.set(sample, copy);
    for (const [key, value] of sample as Map<unknown, unknown>) copy.set(key, inner(value));
  } else if (native && family === 'Set') {
    const copy = new Set();
    made.set(sample, copy);
    for (const item of sample as Set<unknown>) copy.add(inner(item));
  }
  return made.get(sample) ?? sample;
}
