import { connect } from 'node:net';
import { text } from 'node:stream/consumers';
import type { NewUser } from '../app/storage/users.ts';

/** Sends users to a test-data port, and resolves once they are stored. An abort hangs up. */
export async function importUsers(
  port: number,
  users: NewUser[],
  signal: AbortSignal,
): Promise<void> {
  const socket = connect({ host: '127.0.0.1', port, signal });
  socket.end(users.map((user) => `${JSON.stringify(user)}\n`).join(''));
  const answer = (await text(socket)).trim();
  if (answer !== `OK ${users.length}`) throw new Error(`The import answered "${answer}".`);
}
