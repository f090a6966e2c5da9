import { quote } from '@unflake/lib-text';
import { list } from './list.ts';

const SHORT = 60;
const BEFORE = 20;
const AFTER = 40;
/** Aligning lines takes quadratic time, so it only looks this far past the first change. */
const LINES_ALIGNED = 300;
const LINES_SHOWN = 12;

export function needsDiff(actual: string, expected: string): boolean {
  return Math.max(actual.length, expected.length) > SHORT;
}

/** The text around the first difference and, for texts of several lines, the lines that changed. */
export function diffStrings(actual: string, expected: string): string {
  const index = sharedStart(actual, expected);
  const parts = [`expected ${excerpt(expected, index)}`, `got      ${excerpt(actual, index)}`];
  if (actual.includes('\n') && expected.includes('\n')) {
    const changes = changedLines(actual.split('\n'), expected.split('\n'));
    parts.push(`lines (- expected, + got):${list(changes.slice(0, LINES_SHOWN), changes.length)}`);
  }
  return `the strings differ from index ${index}:${list(parts)}`;
}

function sharedStart(a: ArrayLike<string>, b: ArrayLike<string>): number {
  let index = 0;
  while (index < a.length && a[index] === b[index]) index++;
  return index;
}

function excerpt(text: string, index: number): string {
  // Never cut a surrogate pair in half.
  const edge = (at: number): number => (/[\udc00-\udfff]/.test(text.charAt(at)) ? at + 1 : at);
  const start = index > BEFORE ? edge(index - BEFORE) : 0;
  const end = edge(index + AFTER);
  return `${start > 0 ? '…' : ''}${quote(text.slice(start, end))}${end < text.length ? '…' : ''}`;
}

function changedLines(actual: string[], expected: string[]): string[] {
  const start = sharedStart(actual, expected);
  const got = actual.slice(start, start + LINES_ALIGNED);
  const wanted = expected.slice(start, start + LINES_ALIGNED);
  const cutOff = Math.max(actual.length, expected.length) > start + LINES_ALIGNED;

  // common[i][j] is how many lines wanted[i…] and got[j…] can share, in order.
  const common = Array.from({ length: wanted.length + 1 }, () => new Uint16Array(got.length + 1));
  for (let i = wanted.length - 1; i >= 0; i--) {
    for (let j = got.length - 1; j >= 0; j--) {
      common[i]![j] =
        wanted[i] === got[j]
          ? common[i + 1]![j + 1]! + 1
          : Math.max(common[i + 1]![j]!, common[i]![j + 1]!);
    }
  }

  const changes: string[] = [];
  for (let i = 0, j = 0; i < wanted.length || j < got.length;) {
    // What is left over at a cut may well have its partner beyond it.
    if (cutOff && (i === LINES_ALIGNED || j === LINES_ALIGNED)) break;
    if (wanted[i] === got[j]) [i, j] = [i + 1, j + 1];
    else if (j === got.length || (i < wanted.length && common[i + 1]![j]! >= common[i]![j + 1]!)) {
      changes.push(`- ${start + i + 1}: ${quote(wanted[i++]!, 100)}`);
    } else changes.push(`+ ${start + j + 1}: ${quote(got[j++]!, 100)}`);
  }
  if (cutOff) changes.push(`(not compared past line ${start + LINES_ALIGNED})`);
  return changes;
}
