// The app behind the small suites that `steady` and `races` are tested on.
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { createRequire } from 'node:module';
import type { AddressInfo } from 'node:net';

export interface SuiteApp {
  url: string;
  stop(): Promise<void>;
}

// In a page, `api(text, ms)` gives the text back after that time, and `api(text, 'never')` hangs.
const HEAD = `<!doctype html><link rel="icon" href="data:,"><script>
  const api = (text, ms = 0) => fetch('/api/' + ms + '?text=' + encodeURIComponent(text)).then((response) => response.text());
  const say = (text) => (document.querySelector('#out').textContent = text);
</script>`;

/** Serves each page under its name. A name that ends in `.js` is a script. */
export async function startSuiteApp(pages: Record<string, string>): Promise<SuiteApp> {
  const angular = createRequire(import.meta.url).resolve('angular/angular.min.js');
  const files: Record<string, string> = { 'angular.js': readFileSync(angular, 'utf8'), ...pages };
  const server = createServer((request, response) => {
    const { pathname, searchParams } = new URL(request.url!, 'http://127.0.0.1');
    const [, name = '', delay] = pathname.split('/');
    const send = (type: string, content: string | null): void =>
      void response
        .writeHead(200, { 'content-type': `${type}; charset=utf-8`, 'cache-control': 'no-store' })
        .end(content);
    if (name === 'api') {
      if (delay !== 'never')
        setTimeout(() => send('text/plain', searchParams.get('text')), Number(delay));
    } else if (files[name] === undefined) response.writeHead(404).end();
    else if (name.endsWith('.js')) send('text/javascript', files[name]);
    else send('text/html', HEAD + files[name]);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return {
    url: `http://127.0.0.1:${(server.address() as AddressInfo).port}`,
    async stop(): Promise<void> {
      server.closeAllConnections();
      await once(server.close(), 'close');
    },
  };
}
