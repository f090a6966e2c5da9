// Just enough of a WebSocket client to talk to a browser on this machine. Node 14 has none.
import { randomBytes } from 'node:crypto';
import { request } from 'node:http';
import type { Socket } from 'node:net';

const [IS_LAST, IS_MASKED, TEXT, CONTROL] = [0x80, 0x80, 0x1, 0x8];

/** A client must mask its text, and a mask of zeros leaves the text as it is. */
function frameOf(text: string): Buffer {
  const body = Buffer.from(text);
  const size = body.length < 126 ? 0 : body.length < 0x10000 ? 2 : 8;
  const head = Buffer.alloc(2 + size + 4);
  head[0] = IS_LAST | TEXT;
  head[1] = IS_MASKED | (size === 0 ? body.length : size === 2 ? 126 : 127);
  if (size === 2) head.writeUInt16BE(body.length, 2);
  if (size === 8) head.writeUInt32BE(body.length, 6);
  return Buffer.concat([head, body]);
}

function readFrames(socket: Socket, onMessage: (text: string) => void): void {
  let unread: Buffer = Buffer.alloc(0);
  let parts: Buffer[] = [];
  socket.on('data', (data: Buffer) => {
    unread = Buffer.concat([unread, data]);
    while (unread.length >= 2) {
      const [flags, short] = [unread[0]!, unread[1]! & 0x7f];
      const start = short < 126 ? 2 : short === 126 ? 4 : 10;
      if (unread.length < start) return;
      const length =
        short < 126 ? short : short === 126 ? unread.readUInt16BE(2) : unread.readUInt32BE(6);
      if (unread.length < start + length) return;
      const body = unread.subarray(start, start + length);
      unread = unread.subarray(start + length);
      if (flags & CONTROL) continue;
      parts.push(body);
      if (!(flags & IS_LAST)) continue;
      const text = Buffer.concat(parts).toString();
      parts = [];
      onMessage(text);
    }
  });
}

/** The connection never keeps the process alive. @returns the function that sends a message */
export function openWebSocket(
  url: string,
  onMessage: (text: string) => void,
): Promise<(text: string) => void> {
  const headers = {
    connection: 'Upgrade',
    upgrade: 'websocket',
    'sec-websocket-version': '13',
    'sec-websocket-key': randomBytes(16).toString('base64'),
  };
  return new Promise((resolve, reject) => {
    request(url.replace(/^ws/, 'http'), { headers })
      .on('upgrade', (_, socket) => {
        // The browser may quit at any time.
        socket.on('error', () => {});
        socket.setNoDelay().unref();
        readFrames(socket, onMessage);
        resolve((text) => void socket.write(frameOf(text)));
      })
      .on('response', ({ statusCode }) => reject(new Error(`The browser answered ${statusCode}.`)))
      .on('error', reject)
      .end();
  });
}
