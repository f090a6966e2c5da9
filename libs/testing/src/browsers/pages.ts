import { once } from 'node:events';
import { createServer, type RequestListener } from 'node:http';
import type { AddressInfo } from 'node:net';
import { WebSocketServer, type WebSocket } from 'ws';

export interface PageServer {
  /** @returns the URL at which the HTML, or the handler, now answers */
  serve(content: string | RequestListener, headers?: Record<string, string>): string;
  /** @returns the URL at which each new socket is handed to the listener */
  serveSocket(listener: (socket: WebSocket) => void): string;
  stop(): Promise<void>;
}

export async function startPageServer(): Promise<PageServer> {
  const handlers: RequestListener[] = [];
  const server = createServer((request, response) => {
    const handler = handlers[Number(/^\/(\d+)/.exec(request.url ?? '')?.[1])];
    if (handler) handler(request, response);
    else response.writeHead(404).end();
  });
  const listeners: ((socket: WebSocket) => void)[] = [];
  const sockets = new WebSocketServer({ server }).on('connection', (socket, { url }) =>
    listeners[Number(url!.slice(1))]?.(socket),
  );
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const { port } = server.address() as AddressInfo;
  return {
    serve(content, headers): string {
      const asPage: RequestListener = (_, response) => {
        response.writeHead(200, { 'content-type': 'text/html; charset=utf-8', ...headers });
        response.end(`<!doctype html>${content as string}`);
      };
      handlers.push(typeof content === 'string' ? asPage : content);
      return `http://127.0.0.1:${port}/${handlers.length - 1}`;
    },
    serveSocket: (listener) => `ws://127.0.0.1:${port}/${listeners.push(listener) - 1}`,
    async stop(): Promise<void> {
      for (const socket of sockets.clients) socket.terminate();
      server.closeAllConnections();
      await once(server.close(), 'close');
    },
  };
}
