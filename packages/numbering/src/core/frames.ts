import { builtinModules } from 'node:module';
import { sep } from 'node:path';
import { pathToFileURL } from 'node:url';
import { escapeInvisible } from '@unflake/lib-text';
import { LAUNCH } from './launch.ts';

const FRAME = /^\s+at .*:\d+:\d+\)?$/m;
const FOREIGN = /(^|[\\/( ])node_modules[\\/]|[( ]node:|<anonymous>:/;
/** Node 14 does not start its own files with `node:`. */
const OLD_NODES = /[( ](?:internal\/[\w/]+|(\w+))\.js:\d+:\d+\)?$/;
const INNERMOST = 6;
const OUTERMOST = 4;

/** The user's own frames. Of a deep stack both ends are kept, since the test's line comes last. */
export function usersFrames(
  stack: string,
  message: string,
  folder: string = LAUNCH.folder,
): string[] {
  // Protractor appends where the test was declared, which helps only if there is nothing better.
  const [thrown = '', declared = ''] = afterMessage(stack, message).split('From asynchronous test');
  const frames = ownFrames(thrown, folder);
  if (frames.length === 0) frames.push(...ownFrames(declared, folder).slice(0, 1));
  const hidden = frames.length - INNERMOST - OUTERMOST;
  if (hidden > 1) frames.splice(INNERMOST, hidden, `… ${hidden} more`);
  return frames.map((frame) => `  ${escapeInvisible(frame)}`);
}

/** The text without its frames, for runners that hand over both in one string. */
export function withoutFrames(text: string): string {
  return text
    .split('\n')
    .filter((line) => !FRAME.test(line))
    .join('\n');
}

/** A message may quote a stack. But a stack need not hold the message, other than by chance. */
function afterMessage(stack: string, message: string): string {
  const start = stack.indexOf(message);
  return start >= 0 && start < stack.search(FRAME) ? stack.slice(start + message.length) : stack;
}

function ownFrames(stack: string, folder: string): string[] {
  const url = `${pathToFileURL(folder).href}/`;
  const frames = stack
    .split(/\r?\n/)
    .filter((line) => FRAME.test(line) && !isOldNodes(line))
    // The project may itself lie in a node_modules, so only the rest of the path is judged.
    .map((line) =>
      line
        .trim()
        .replace(url, '')
        .replace(folder + sep, ''),
    )
    .filter((line) => !FOREIGN.test(line));
  return [...new Set(frames)];
}

function isOldNodes(frame: string): boolean {
  const match = process.version.startsWith('v14.') && OLD_NODES.exec(frame);
  return Boolean(match && (match[1] === undefined || builtinModules.includes(match[1])));
}
