import { sep } from 'node:path';
import { escapeInvisible, show, truncate } from '@unflake/lib-text';

/** An error, as runners hand it over. */
export interface Problem {
  name?: string;
  message?: string;
  stack?: string | null;
  diff?: string;
  cause?: unknown;
}

const LONGEST_TEXT = 10_000;
const MOST_FRAMES = 5;
const MOST_CAUSES = 3;
// eslint-disable-next-line no-control-regex
const COLOUR = /\x1b\[[\d;]*m/g;
const FRAME = /^\s+at .*:\d+:\d+\)?$/;
const FOREIGN = /[\\/]node_modules[\\/]|[( ]node:|<anonymous>:/;

/** The message, the diff, the user's own stack frames and the causes, safe for a terminal. */
export function errorLines(problem: Problem, causes: number = MOST_CAUSES): string[] {
  const { name, message, stack, diff, cause } = problem;
  const text = typeof message === 'string' ? message : show(problem);
  const lines = safeLines(typeof name === 'string' ? `${name}: ${text}` : text);
  if (typeof diff === 'string') lines.push('', ...safeLines(diff), '');
  // Protractor appends where the test was declared, which helps only if there is nothing better.
  const [thrown = '', declared = ''] = String(stack)
    .replace(text, '')
    .split('From asynchronous test');
  const frames = usersFrames(thrown);
  lines.push(...(frames.length > 0 ? frames : usersFrames(declared).slice(0, 1)));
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

function usersFrames(stack: string): string[] {
  const here = process.cwd() + sep;
  const frames = stack
    .split('\n')
    .filter((line) => FRAME.test(line) && !FOREIGN.test(line))
    .map((line) => line.trim().replace(`file://${here}`, '').replace(here, ''));
  return [...new Set(frames)].slice(0, MOST_FRAMES).map((frame) => `  ${escapeInvisible(frame)}`);
}
