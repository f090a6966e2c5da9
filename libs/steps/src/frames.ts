import { dirname, sep } from 'node:path';
import { fileURLToPath } from 'node:url';

export interface StackFrame {
  file: string;
  line: number;
  /** It is empty for a function that has none. */
  name: string;
}

const FRAME = /^\s*at (?:async )?(?:(.*?) \()?((?:file:\/\/|\/|[A-Z]:\\).*?):(\d+):\d+\)?$/;

/** Installed packages lie in node_modules, but a linked one does not. */
function isOurs(file: string): boolean {
  const packages = dirname(dirname(dirname(fileURLToPath(import.meta.url))));
  return file.startsWith(packages + sep) && file.slice(packages.length).split(sep)[2] === 'dist';
}

/** The frames of the user's own code, innermost first. */
export function userFrames(stack = ''): StackFrame[] {
  return stack.split('\n').flatMap((text) => {
    const [, name = '', place, line] = FRAME.exec(text) ?? [];
    if (!place) return [];
    const file = place.startsWith('file:') ? fileURLToPath(place) : place;
    if (/[\\/]node_modules[\\/]/.test(file) || isOurs(file)) return [];
    return { file, line: Number(line), name: name.includes('<anonymous>') ? '' : name };
  });
}
