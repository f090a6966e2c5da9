// Narrows a search by text without computing any style. An element's text is made of some of its text
// nodes in order, apart from white space and case. So a match must have nodes that spell out a clue,
// which is a string that the pattern requires.
import { withoutSpaces } from '../normalise.ts';
import type { TextPattern } from '../protocol.ts';

/** The part of a clue that one text node could supply. */
type Span = [from: number, to: number];

// Upper case alone would keep the Kelvin sign apart from K, and lower case "ß" from "SS".
const fold = (text: string): string => withoutSpaces(text).toLowerCase().toUpperCase();

/** A text that every match has. With `isWhole`, a match has nothing else. */
export class Clue {
  private readonly text: string;

  constructor(
    text: string,
    private readonly isWhole: boolean,
  ) {
    this.text = fold(text);
  }

  isEmpty(): boolean {
    return this.text === '';
  }

  /** Whether an element with this text, and so each one around it, has too much to match. */
  isExceededBy(text: string): boolean {
    return this.isWhole && fold(text).length > this.text.length;
  }

  spansOf(data: string): Span[] {
    const { text, isWhole } = this;
    const piece = fold(data);
    const spans: Span[] = [];
    if (piece === '') return spans;
    for (let at = text.indexOf(piece); at >= 0; at = text.indexOf(piece, at + 1))
      spans.push([at, at + piece.length]);
    if (isWhole) return spans;
    if (piece.includes(text)) spans.push([0, text.length]);
    for (let size = Math.min(piece.length, text.length) - 1; size > 0; size--) {
      if (piece[piece.length - size] === text[0] && piece.endsWith(text.slice(0, size)))
        spans.push([0, size]);
      if (piece[0] === text[text.length - size] && piece.startsWith(text.slice(-size)))
        spans.push([text.length - size, text.length]);
    }
    return spans;
  }

  /**
   * Every match holds one of these nodes: a `whole` one has the clue by itself, and a `partial` one
   * has an end of it that other nodes could complete.
   */
  seedsAmong<Key>(texts: [Key, string][]): { whole: Key[]; partial: Key[] } {
    const end = this.text.length;
    const all = texts.flatMap(([key, data]) =>
      this.spansOf(data).map(([from, to]) => ({ key, from, to })),
    );
    const parts = all.filter(({ from, to }) => to - from < end).sort((a, b) => a.from - b.from);
    const [reached, reaching] = [new Set([0]), new Set([end])];
    for (const { from, to } of parts) if (reached.has(from)) reached.add(to);
    for (const { from, to } of parts.reverse()) if (reaching.has(to)) reaching.add(from);
    const firsts = parts.filter(({ from, to }) => from === 0 && reaching.has(to));
    const lasts = parts.filter(({ from, to }) => to === end && reached.has(from));
    return {
      whole: all.filter(({ from, to }) => to - from === end).map(({ key }) => key),
      partial: (firsts.length < lasts.length ? firsts : lasts).map(({ key }) => key),
    };
  }
}

/** Every match has one of these. Undefined for a pattern that promises nothing, such as `/\d+/`. */
export function cluesOf(pattern: TextPattern): Clue[] | undefined {
  const texts =
    'source' in pattern ? literalsOf(pattern) : ['is' in pattern ? pattern.is : pattern.has];
  const clues = texts.map((text) => new Clue(text, 'is' in pattern));
  return clues.some((clue) => clue.isEmpty()) ? undefined : clues;
}

/** The longest run of plain characters in each alternative of a regular expression. */
function literalsOf({ source, flags }: { source: string; flags: string }): string[] {
  // Classes can be nested under this flag, and what follows these escapes is not plain.
  if (flags.includes('v') || /\\[ckpPux\d]/.test(source)) return [''];
  let plain = source.replace(/\\[^]|\[(\\[^]|[^\]\\])*]/g, '.');
  while (/\([^()]*\)/.test(plain)) plain = plain.replace(/\([^()]*\)/g, '.');
  return plain.split('|').map((alternative) => {
    const required = alternative.replace(/[^]([*?]|\{[^}]*\})/gu, '.');
    const runs = required.split(/[.^$*+?{}]/);
    return runs.sort((a, b) => b.length - a.length)[0]!;
  });
}
