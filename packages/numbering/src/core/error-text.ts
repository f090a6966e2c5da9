import { escapeInvisible, show, truncate } from '@unflake/lib-text';
import { usersFrames } from './frames.ts';

/** An error, as runners hand it over. */
export interface Problem {
  name?: string;
  message?: string;
  stack?: string | null;
  diff?: string;
  cause?: unknown;
}

const LONGEST_TEXT = 10_000;
const MOST_CAUSES = 3;
// eslint-disable-next-line no-control-regex
const COLOUR = /\x1b\[[\d;]*m/g;

/** The message, the diff, the user's own stack frames and the causes, safe for a terminal. */
export function errorLines(problem: Problem, causes: number = MOST_CAUSES): string[] {
  const { name, message, stack, diff, cause } = problem;
  const text = typeof message === 'string' ? message : show(problem);
  const lines = safeLines(typeof name === 'string' ? `${name}: ${text}` : text);
  if (typeof diff === 'string') lines.push('', ...safeLines(diff), '');
  lines.push(...usersFrames(String(stack), text));
  if (cause !== undefined && cause !== null && causes > 0) {
    const inner = typeof cause === 'object' ? cause : { message: show(cause) };
    const [first, ...rest] = errorLines(inner, causes - 1);
    lines.push(`Caused by: ${first}`, ...rest);
  }
  return lines;
}

function safeLines(text: string): string[] {
  return truncate(text.replace(COLOUR, '').trimEnd(), LONGEST_TEXT)
    .split(/\r?\n/)
    .map((line) => escapeInvisible(line.replace(/\t/g, '  ')));
}
