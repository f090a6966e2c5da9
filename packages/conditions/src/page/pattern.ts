import type { TextPattern } from './protocol.ts';

export function matcherOf(pattern: TextPattern): (text: string) => boolean {
  if ('is' in pattern) return (text) => text === pattern.is;
  if ('has' in pattern) return (text) => text.includes(pattern.has);
  const expression = new RegExp(pattern.source, pattern.flags);
  return (text) => text.search(expression) >= 0;
}

/** The words that a near miss is measured against. */
export function wordsOf(pattern: TextPattern): string {
  if ('is' in pattern) return pattern.is;
  return 'has' in pattern ? pattern.has : pattern.source;
}

/** `"a", "b", … 3 more`. */
export function listed(texts: string[], most = 8): string {
  const shown = texts.slice(0, most).map((text) => `"${text.slice(0, 60)}"`);
  return shown.join(', ') + (texts.length > most ? `, … ${texts.length - most} more` : '');
}
