// Some reads cannot wait, because they are not asynchronous: `page.url()`, or a look at the requests
// and errors that a test has collected. The test's source shows when one follows a step.
import { userFrames } from '../frames.ts';
import { sourceLine } from '../source.ts';
import type { Step } from '../step.ts';

const NO_CODE = /^(\/[/*]|\*|$)/;
const END_OF_HELPER = /^}[,;]?$/;
// A function on the line belongs to a wait, such as `expect.poll(() => page.url())`.
const READS_ADDRESS = /^(?!.*=>).*(page|tab|popup|frame)\w*\.url\(\)/i;
const PLAIN_CHECK = /^expect\((?!.*\bawait\b)/;
const FINDS_NOTHING = /\)\.(to(Strict)?Equal\(\[]\)|toHaveLength\(0\))/;

export const mayPrecedeUnseenRead = ({ kind }: Step): boolean =>
  kind === 'action' || kind === 'navigation' || kind === 'sleep';

function codeAfter(file: string, line: number): { code: string; line: number } {
  const code = sourceLine(file, line + 1)?.trim() ?? '}';
  return NO_CODE.test(code) ? codeAfter(file, line + 1) : { code, line: line + 1 };
}

/** @returns the read on the next line of the test, as a step of its own */
export function unseenReadAfter({ kind, page, stack }: Step): Step | undefined {
  const frames = userFrames(stack);
  for (const [index, frame] of frames.entries()) {
    const { code, line } = codeAfter(frame.file, frame.line);
    if (END_OF_HELPER.test(code)) continue;
    const isCheck = PLAIN_CHECK.test(code) && (kind === 'sleep' || FINDS_NOTHING.test(code));
    if (!isCheck && !READS_ADDRESS.test(code)) return undefined;
    const lines = [{ ...frame, line }, ...frames.slice(index + 1)].map(
      (one) => `at ${one.name} (${one.file}:${one.line}:1)`,
    );
    return { kind: 'read', name: 'read', page, stack: lines.join('\n') };
  }
  return undefined;
}
