import { createServer, type Server } from 'node:net';
import type { Context } from './context.ts';
import { parseNewUser } from './new-user.ts';
import { addUsers } from './storage/users.ts';

/**
 * Loads test data. The client sends one JSON user a line and ends its side. The answer is one
 * line: `OK <count>` once all are stored, or `ERROR <reason>` when none is.
 */
export function createImportServer(context: Context): Server {
  return createServer({ allowHalfOpen: true }, (socket) => {
    let received = '';
    socket.setEncoding('utf8').on('data', (text: string) => (received += text));
    socket.on('end', () => {
      context.background.run(async () => void socket.end(`${await load(context, received)}\n`));
    });
    // A client that timed out and left must not take the app down.
    socket.on('error', () => socket.destroy());
  });
}

async function load(context: Context, text: string): Promise<string> {
  try {
    const lines = text.split('\n').filter((line) => line.trim());
    const users = await Promise.all(
      lines.map(async (line) => parseNewUser(context.database, JSON.parse(line))),
    );
    await context.pause('import');
    await addUsers(context.database, users);
    return `OK ${users.length}`;
  } catch (error) {
    return `ERROR ${(error as Error).message}`;
  }
}
