import { once } from 'node:events';
import { connect, createServer, type AddressInfo, type Socket } from 'node:net';
import type { Server } from './servers/server.ts';

/**
 * Passes each connection on to `target`, and delivers all that comes back `delay` ms late. It works
 * on bytes, so responses, event streams and WebSocket messages are delayed alike and keep their order.
 */
export async function startSlowProxy(target: string, delay = 300): Promise<Server> {
  const { hostname, port } = new URL(target);
  const clients = new Set<Socket>();
  const proxy = createServer({ noDelay: true }, (client) => {
    const app = connect({ host: hostname, port: Number(port), noDelay: true });
    clients.add(client);
    client.pipe(app);
    app.on('data', (bytes) => setTimeout(() => client.write(bytes), delay));
    app.on('close', () => setTimeout(() => client.end(), delay));
    client.on('close', () => {
      clients.delete(client);
      app.destroy();
    });
    // A socket that fails also closes, which the lines above pass on to the other side.
    for (const socket of [client, app]) socket.on('error', () => {});
  });
  await once(proxy.listen(0, '127.0.0.1'), 'listening');
  return {
    url: `http://127.0.0.1:${(proxy.address() as AddressInfo).port}`,
    async stop(): Promise<void> {
      for (const client of clients) client.destroy();
      await once(proxy.close(), 'close');
    },
  };
}
