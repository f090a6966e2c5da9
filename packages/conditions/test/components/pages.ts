import { join } from 'node:path';
import { build } from 'esbuild';
import type { Harness } from '../contract/harness.ts';

const bundles = new Map<string, Promise<Uint8Array>>();

async function bundle(file: string) {
  const { outputFiles } = await build({
    entryPoints: [join(import.meta.dirname, '../fixtures/components', file)],
    bundle: true,
    write: false,
    jsx: 'automatic',
    loader: { '.css': 'text' },
    define: { 'process.env.NODE_ENV': '"production"' },
    logLevel: 'error',
  });
  return outputFiles[0]!.contents;
}

/** Opens the page that a fixture makes. Its API answers late, with the query that it was given. */
export async function openComponents(h: Harness, file: string) {
  if (!bundles.has(file)) bundles.set(file, bundle(file));
  const code = await bundles.get(file)!;
  const script = h.serve((_, response) =>
    response.writeHead(200, { 'content-type': 'text/javascript; charset=utf-8' }).end(code),
  );
  const api = h.serve((request, response) =>
    setTimeout(() => response.end(`Found ${request.url!.split('?')[1]}`), 100),
  );
  await h.open(`<body data-api="${api}"><main></main><script src="${script}"></script>`);
}
