import { readFileSync, statSync } from 'node:fs';
import { basename } from 'node:path';
import { types } from 'node:util';
import { badInput, checkOptions, checkString } from '@unflake/lib-input';
import { captureCallSite, plural, quote, withCause } from '@unflake/lib-text';
import type { FileFacts, Verdict } from '../page/protocol.ts';
import type { Target } from '../targets/target.ts';
import { mediaTypeOf } from './media-types.ts';
import { perform, type Action, type ActionOptions } from './perform.ts';

/** A path on the machine that runs the test, or a file that exists only in memory. */
export type UploadFile = string | { name: string; content: string | Uint8Array; type?: string };

// A Grid refuses a command that is very long. This is a whole number of Base64 groups.
const BYTES_PER_COMMAND = 3 * 512 * 1024;

/**
 * Chooses the files in a file input, or in the one that the match labels or wraps. The input may be
 * hidden, and the browser may be on another machine.
 * @param files replace those that were chosen before. An empty array clears the input.
 */
export function upload(
  target: Target,
  files: UploadFile | readonly UploadFile[],
  options?: ActionOptions,
): Promise<void> {
  const loaded = [files].flat().map(load);
  const bytes = Buffer.concat(loaded.map(([, content]) => content));
  const facts = loaded.map(([one]) => one);
  const action: Action = {
    caller: 'upload',
    site: captureCallSite(upload),
    goal: `take ${facts.length === 1 ? quote(facts[0]!.name) : plural(facts.length, 'file')}`,
    intent: { to: 'upload', count: facts.length },
    async send(hands) {
      for (let start = 0; start < bytes.length; start += BYTES_PER_COMMAND) {
        if (hands.mustStop()) return 'the files were still on their way';
        const base64 = bytes.toString('base64', start, start + BYTES_PER_COMMAND);
        await hands.ask({ do: 'addBytes', base64 });
      }
      return (await hands.ask<Verdict>({ do: 'setFiles', files: facts }))?.missed;
    },
  };
  return perform(target, action, options);
}

function load(file: unknown): [FileFacts, Uint8Array] {
  if (typeof file === 'string' && file !== '') return loadFromDisk(file);
  if (typeof file !== 'object' || file === null || types.isUint8Array(file))
    throw badInput('Each file of upload', 'a path or { name, content }', file);
  checkOptions('A file of upload', file, ['name', 'content', 'type']);
  const { name, content, type } = file as Partial<Exclude<UploadFile, string>>;
  if (typeof name !== 'string' || name === '')
    throw badInput('The name of a file', 'a string that is not empty', name);
  if (typeof content !== 'string' && !types.isUint8Array(content))
    throw badInput('The content of a file', 'a string, a Buffer or a Uint8Array', content);
  if (type !== undefined) checkString('The type of a file', type);
  const bytes = typeof content === 'string' ? Buffer.from(content) : content;
  return [{ name, type: type ?? mediaTypeOf(name), size: bytes.length }, bytes];
}

function loadFromDisk(path: string): [FileFacts, Uint8Array] {
  try {
    const bytes = readFileSync(path);
    const lastModified = Math.floor(statSync(path).mtimeMs);
    return [
      { name: basename(path), type: mediaTypeOf(path), size: bytes.length, lastModified },
      bytes,
    ];
  } catch (error) {
    const { code } = error as { code?: string };
    const reason =
      {
        ENOENT: `there is no such file, seen from ${quote(process.cwd())}`,
        EISDIR: 'it is a folder',
      }[code ?? ''] ?? code;
    throw withCause(new TypeError(`upload cannot read ${quote(path)}: ${reason}.`), error);
  }
}
