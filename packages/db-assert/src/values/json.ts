import type { Value } from '../data.ts';
import { canonicalNumber, toInteger } from './numbers.ts';

interface Json {
  value: Value;
  /** The same whatever the spacing, the order of keys and the spelling of numbers and strings. */
  identity: string;
}

/** Unlike `JSON.parse`, it keeps long numbers apart. Undefined if the text is not JSON. */
export function readJson(text: string): Json | undefined {
  try {
    JSON.parse(text);
  } catch {
    return undefined;
  }
  const token = /[[\]{}"]|[^\s,:[\]{}"]+/g;

  /** Undefined at the end of an array or object. */
  function next(): Json | undefined {
    const [word] = token.exec(text)!;
    if (word === ']' || word === '}') return undefined;
    if (word === '[') return array();
    if (word === '{') return object();
    if (word === '"') return string();
    const value = /^-?\d+$/.test(word) ? toInteger(word) : (JSON.parse(word) as Value);
    return { value, identity: canonicalNumber(word) ?? word };
  }

  function string(): Json {
    const start = token.lastIndex - 1;
    token.lastIndex = endOfString(text, start);
    const value = JSON.parse(text.slice(start, token.lastIndex)) as string;
    return { value, identity: JSON.stringify(value) };
  }

  function array(): Json {
    const items: Json[] = [];
    for (let item = next(); item; item = next()) items.push(item);
    return {
      value: items.map((item) => item.value),
      identity: `[${items.map((item) => item.identity).join()}]`,
    };
  }

  function object(): Json {
    const members = new Map<string, Json>();
    for (let key = next(); key; key = next()) members.set(key.value as string, next()!);
    const identities = [...members].map(([key, item]) => JSON.stringify(key) + item.identity);
    return {
      value: Object.fromEntries([...members].map(([key, item]) => [key, item.value])),
      identity: `{${identities.sort().join()}}`,
    };
  }

  return next();
}

/** The index after the double-quoted, backslash-escaped string that opens at `start`. */
export function endOfString(text: string, start: number): number {
  let index = start + 1;
  while (index < text.length && text[index] !== '"') index += text[index] === '\\' ? 2 : 1;
  return index + 1;
}
