import { read } from './checkout.ts';

// A comment right before an example may declare what the example takes for granted.
const EXAMPLE = /^(?:<!-- given\n((?:(?!-->).)*)-->(\n+))?```ts\n(.*?)^```/gms;

/** The TypeScript examples of these pages, by `page:line` of their first line of code. */
export function examplesIn(pages: string[]): Record<string, string> {
  const found = pages.flatMap((page) => {
    const text = read(page);
    return [...text.matchAll(EXAMPLE)].map(({ 1: given, 2: gap, 3: code, index }) => {
      const line = text.slice(0, index).split('\n').length + 1;
      return [`${page}:${line}`, given === undefined ? code : `${given}${gap}\n${code}`];
    });
  });
  return Object.fromEntries(found);
}
