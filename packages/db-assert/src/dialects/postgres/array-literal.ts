import { endOfString } from '../../values/json.ts';

export type ArrayItem = string | null | ArrayItem[];

/** Parses array literals that stand one after another: `{1,NULL}{"a b",c}`. */
export function parseArrays(text: string): ArrayItem[][] {
  const arrays: ArrayItem[][] = [];
  const open: ArrayItem[][] = [arrays];
  const token = /[{}"]|[^{}",]+/g;
  for (let found = token.exec(text); found; found = token.exec(text)) {
    const [word] = found;
    const current = open.at(-1)!;
    if (word === '{') {
      const inner: ArrayItem[] = [];
      current.push(inner);
      open.push(inner);
    } else if (word === '}') {
      open.pop();
    } else if (word === '"') {
      token.lastIndex = endOfString(text, found.index);
      current.push(text.slice(found.index + 1, token.lastIndex - 1).replace(/\\(.)/gs, '$1'));
    } else {
      current.push(word === 'NULL' ? null : word);
    }
  }
  return arrays;
}
