import { createServer, type IncomingMessage, type Server } from 'node:http';
import { text } from 'node:stream/consumers';
import type { Context } from '../context.ts';
import { routes } from '../routes/index.ts';
import { HttpError, json, type Reply } from './route.ts';

export function createWebServer(context: Context): Server {
  return createServer((message, response) => {
    void answer(message, context)
      .catch(explain)
      .then(({ status, headers, body }) => response.writeHead(status, headers).end(body));
  });
}

async function answer(message: IncomingMessage, context: Context): Promise<Reply> {
  const { pathname, searchParams } = new URL(message.url ?? '/', 'http://127.0.0.1');
  const route = routes[`${message.method} ${pathname}`];
  if (!route) throw new HttpError(404, 'There is no such page.');
  const cookies = parseCookies(message.headers.cookie);
  return route({ query: searchParams, cookies, body: parseBody(await text(message)) }, context);
}

function explain(error: unknown): Reply {
  if (error instanceof HttpError) return json({ error: error.message }, error.status);
  console.error('A request failed:', error);
  return json({ error: 'Something went wrong.' }, 500);
}

function parseCookies(header = ''): Map<string, string> {
  const pairs = [...header.matchAll(/([^=;\s]+)=([^;]*)/g)];
  return new Map(pairs.map(([, name = '', value = '']) => [name, value]));
}

function parseBody(body: string): unknown {
  try {
    return body ? JSON.parse(body) : undefined;
  } catch {
    throw new HttpError(400, 'The body must be JSON.');
  }
}
