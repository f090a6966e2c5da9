import { once } from 'node:events';
import { Agent, createServer, request } from 'node:http';
import type { AddressInfo } from 'node:net';
import { setTimeout as sleep } from 'node:timers/promises';

export interface Proxy {
  address: string;
  commands: number;
  /** Added to each command, half on the way there and half on the way back. */
  delay: number;
  stop(): void;
}

/** Stands between a client and chromedriver, both on loopback. */
export async function startProxy(target: string): Promise<Proxy> {
  const agent = new Agent({ keepAlive: true });
  const travel = (): Promise<void> => (proxy.delay ? sleep(proxy.delay / 2) : Promise.resolve());
  const server = createServer((incoming, outgoing) => {
    proxy.commands++;
    void travel().then(() => {
      const { method, headers } = incoming;
      const forwarded = request(target + incoming.url, { method, headers, agent }, (answer) => {
        void travel().then(() =>
          answer.pipe(outgoing.writeHead(answer.statusCode!, answer.headers)),
        );
      });
      incoming.pipe(forwarded);
    });
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const proxy: Proxy = {
    address: `http://127.0.0.1:${(server.address() as AddressInfo).port}`,
    commands: 0,
    delay: 0,
    stop(): void {
      server.close().closeAllConnections();
      agent.destroy();
    },
  };
  return proxy;
}
