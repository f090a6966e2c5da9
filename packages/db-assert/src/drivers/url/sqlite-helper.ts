// File locks belong to a process. Two copies of SQLite in one process therefore do not see each
// other's locks, and the one that closes the file deletes the other's write-ahead log. We cannot
// know which copy the application uses, so a sqlite: URL is opened in a helper process.
import { spawn, type ChildProcess } from 'node:child_process';
import type { Channel } from '../driver.ts';
import { asBytes, passRow, rowFieldTypes } from '../fields.ts';
import type { Kept } from './keeper.ts';
import { HELPER_SCRIPT } from './sqlite-helper-script.ts';

/** The packages that can open a file, the most usual first. */
export const SQLITE_LIBRARIES: string[] = ['better-sqlite3', 'sqlite3', 'libsql', 'node:sqlite'];

interface Request {
  verb: 'open' | 'query' | 'exec' | 'close';
  handle: number;
  /** The file's path, or SQL. */
  text?: string;
}

interface Reply {
  id: number;
  rows?: unknown[];
  isLast?: boolean;
  error?: { message: string; code?: string };
}

/** One for each library. It ends when this process does, and never keeps it alive. */
const helpers = new Map<string, Helper>();
let handles = 0;

class Helper {
  private readonly child: ChildProcess;
  private readonly waiting = new Map<number, (reply: Reply) => void>();
  private requests = 0;
  private end: Reply['error'];

  constructor(name: string, path: string) {
    this.child = spawn(process.execPath, ['-e', HELPER_SCRIPT, name, path], {
      stdio: ['ignore', 'ignore', 'ignore', 'ipc'],
      serialization: 'advanced',
      env: { ...process.env, ELECTRON_RUN_AS_NODE: '1' },
      windowsHide: true,
    });
    const onEnd = (reason: string): void => {
      if (helpers.get(path) === this) helpers.delete(path);
      this.end ??= { message: `The process that reads the file has terminated (${reason}).` };
      for (const [id, onReply] of this.waiting) onReply({ id, isLast: true, error: this.end });
    };
    this.child
      .on('message', (reply: Reply) => this.waiting.get(reply.id)?.(reply))
      .on('error', (error) => onEnd(error.message))
      .on('exit', (code, signal) => onEnd(signal ?? `exit code ${code}`));
  }

  ask(request: Request, onRow: (row: unknown) => void = () => {}): Promise<void> {
    const id = ++this.requests;
    return new Promise<void>((resolve, reject) => {
      const onReply = ({ rows = [], isLast, error }: Reply): void => {
        try {
          rows.forEach((row) => onRow(row));
          if (error) throw Object.assign(new Error(error.message), { code: error.code });
          if (isLast) resolve();
        } catch (failure) {
          reject(failure);
        }
      };
      if (this.end) return onReply({ id, error: this.end });
      this.waiting.set(id, onReply);
      this.keepAlive('ref');
      this.child.send({ ...request, id });
    }).finally(() => {
      this.waiting.delete(id);
      if (this.waiting.size === 0) this.keepAlive('unref');
    });
  }

  private keepAlive(method: 'ref' | 'unref'): void {
    this.child[method]();
    this.child.channel?.[method]();
  }
}

/** @param path where the library of that name is installed */
export async function openInHelper(name: string, path: string, file: string): Promise<Kept> {
  const helper = helpers.get(path) ?? new Helper(name, path);
  helpers.set(path, helper);
  const handle = ++handles;
  await helper.ask({ verb: 'open', handle, text: file });
  const channel: Channel = {
    engine: 'sqlite',
    isFresh: true,
    exec: (statements) => helper.ask({ verb: 'exec', handle, text: statements.join(';') }),
    query: (text, _parameters, onField) =>
      helper.ask({ verb: 'query', handle, text }, (row) => passRow(row, asBytes, onField)),
    async describe(text) {
      let only: unknown;
      await helper.ask({ verb: 'query', handle, text }, (row) => (only = row));
      return rowFieldTypes(only);
    },
  };
  return {
    withChannel: (work) => work(channel),
    close: () => helper.ask({ verb: 'close', handle }),
  };
}
