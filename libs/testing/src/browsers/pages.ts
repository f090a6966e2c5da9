import { once } from 'node:events';
import { createServer, type RequestListener } from 'node:http';
import type { AddressInfo } from 'node:net';

export interface PageServer {
  /** @returns the URL at which the HTML, or the handler, now answers */
  serve(content: string | RequestListener, headers?: Record<string, string>): string;
  stop(): Promise<void>;
}

export async function startPageServer(): Promise<PageServer> {
  const handlers: RequestListener[] = [];
  const server = createServer((request, response) => {
    const handler = handlers[Number(/^\/(\d+)/.exec(request.url ?? '')?.[1])];
    if (handler) handler(request, response);
    else response.writeHead(404).end();
  });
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
    async stop(): Promise<void> {
      server.closeAllConnections();
      await once(server.close(), 'close');
    },
  };
}
