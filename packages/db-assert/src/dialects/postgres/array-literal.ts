import { endOfString } from '../../values/json.ts';

export type ArrayItem = string | null | ArrayItem[];

const [QUOTE, COMMA, OPEN, CLOSE] = ['"', ',', '{', '}'].map((mark) => mark.charCodeAt(0));

/** Parses array literals that stand one after another: `{1,NULL}{"a b",c}`. */
export function parseArrays(text: string): ArrayItem[][] {
  const arrays: ArrayItem[][] = [];
  const outer: ArrayItem[][] = [];
  let current: ArrayItem[] = arrays;
  for (let start = 0, end = 1; start < text.length; start = end++) {
    const code = text.charCodeAt(start);
    if (code === OPEN) {
      const inner: ArrayItem[] = [];
      current.push(inner);
      outer.push(current);
      current = inner;
    } else if (code === CLOSE) {
      current = outer.pop()!;
    } else if (code === QUOTE) {
      end = endOfString(text, start);
      const quoted = text.slice(start + 1, end - 1);
      current.push(quoted.includes('\\') ? quoted.replace(/\\(.)/gs, '$1') : quoted);
    } else if (code !== COMMA) {
      end = endOfWord(text, end);
      const word = text.slice(start, end);
      current.push(word === 'NULL' ? null : word);
    }
  }
  return arrays;
}

function endOfWord(text: string, start: number): number {
  for (let index = start; index < text.length; index++) {
    const code = text.charCodeAt(index);
    if (code === COMMA || code === CLOSE) return index;
  }
  return text.length;
}
