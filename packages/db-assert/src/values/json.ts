import type { Value } from '../data.ts';
import { canonicalNumber, toInteger } from './numbers.ts';

interface Json {
  value: Value;
  /** The same whatever the spacing, the order of keys and the spelling of numbers and strings. */
  identity: string;
}

/** Unlike `JSON.parse`, it keeps long numbers apart. Undefined if the text is not JSON. */
export function readJson(text: string): Json | undefined {
  let value: Value;
  try {
    value = JSON.parse(text) as Value;
  } catch {
    return undefined;
  }
  if (/\d{16}/.test(text)) return readExactly(text);
  let identity: string | undefined;
  return {
    value,
    // The identity costs far more to compute than the value, and most rows never need it.
    get identity() {
      return (identity ??= readExactly(text).identity);
    },
  };
}

function readExactly(text: string): Json {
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

  return next()!;
}

/** The index after the double-quoted, backslash-escaped string that opens at `start`. */
export function endOfString(text: string, start: number): number {
  for (let end = text.indexOf('"', start + 1); end >= 0; end = text.indexOf('"', end + 1)) {
    let backslashes = 0;
    while (text[end - backslashes - 1] === '\\') backslashes++;
    if (backslashes % 2 === 0) return end + 1;
  }
  return text.length + 1;
}
