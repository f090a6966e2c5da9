import {
  classOf,
  compare,
  display,
  isClass,
  isInstance,
  isObject,
  isPattern,
  isPlaceholder,
  matchesPattern,
  partial,
  stringMatching,
  type Class,
  type Findings,
  type Properties,
} from '@unflake/lib-equality';
import { badInput } from '@unflake/lib-input';

/** Some of the error's properties, such as `{ code: 'ENOENT' }`. A RegExp stands for a string. */
type ErrorProperties = object;

/** A string is a part of the message. */
export type ErrorDescription =
  | []
  | [detail: string | RegExp | ErrorProperties]
  | [type: Class, detail?: string | RegExp | ErrorProperties];

export type Part = Class | string | RegExp | ErrorProperties;

function isProperties(part: unknown): part is Properties {
  return isObject(part) && (classOf(part).plain || isPlaceholder(part));
}

/** Every error would fit an empty string or an empty object. */
function isDetail(value: unknown): boolean {
  if (isProperties(value)) return Reflect.ownKeys(value).length > 0;
  return isPattern(value) || (typeof value === 'string' && value !== '');
}

export function checkDescription(name: string, description: unknown[]): void {
  const [first, second] = description;
  const detail = 'some text or a RegExp, or an object of properties';
  if (description.length === 2) {
    if (!isClass(first)) throw badInput(`The first of two arguments of ${name}`, 'a class', first);
    if (!isDetail(second)) throw badInput(`The second argument of ${name}`, detail, second);
  } else if (description.length === 1 && !isClass(first) && !isDetail(first)) {
    throw badInput(`The argument of ${name}`, `a class, ${detail}`, first);
  }
}

/** How the error compares with the description's properties, if it has any. */
export function compareProperties(error: unknown, description: Part[]): Findings | undefined {
  const properties = description.find(isProperties);
  if (!properties || isPlaceholder(properties)) return properties && compare(error, properties);
  const sample = { ...properties };
  for (const [key, value] of Object.entries(sample)) {
    const isText = typeof (Object(error) as Properties)[key] === 'string';
    if (isPattern(value) && isText) sample[key] = stringMatching(value);
  }
  return compare(error, partial(sample));
}

export function fitsClassAndMessage(error: unknown, description: Part[]): boolean {
  const message = typeof error === 'string' ? error : (error as Partial<Error> | null)?.message;
  return description.every((part) => {
    if (isClass(part)) return isInstance(error, part);
    if (isPattern(part)) return typeof message === 'string' && matchesPattern(message, part);
    return typeof part !== 'string' || (typeof message === 'string' && message.includes(part));
  });
}

export function claimOf(verb: string, description: Part[]): string {
  const parts = description.map((part) => {
    if (isClass(part)) return part.name;
    if (isProperties(part)) return `with ${display(part)}`;
    return `with a message ${isPattern(part) ? 'matching' : 'containing'} ${display(part)}`;
  });
  return [verb, ...parts].join(' ');
}
