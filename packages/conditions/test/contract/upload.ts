import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { buffer } from 'node:stream/consumers';
import { text, upload, waitFor } from '@unflake/conditions';
import { expect, it } from 'vitest';
import { failure, timesOut } from '../failure.ts';
import type { Harness } from './harness.ts';

const digest = (bytes: Uint8Array) => createHash('sha256').update(bytes).digest('hex');

export function uploadContract(h: Harness) {
  const note = { name: 'note.TXT', content: 'é' };

  it('uploads files from disk and from memory through a hidden input', async () => {
    const path = join(import.meta.dirname, '../../package.json');
    // It takes more than one command.
    const big = Buffer.alloc(1_600_001, 'xyz\u00ff\0', 'latin1');
    let received: unknown[] = [];
    const action = h.serve((request, response) => {
      void buffer(request).then(async (body) => {
        const headers = { 'content-type': request.headers['content-type']! };
        const files = (await new Response(body, { headers }).formData()).getAll('f') as File[];
        received = await Promise.all(
          files.map(async (one) => [
            one.name,
            one.type,
            digest(new Uint8Array(await one.arrayBuffer())),
          ]),
        );
        response.writeHead(200, { 'content-type': 'text/html' }).end('<h1>Got it</h1>');
      });
    });
    await h.open(`<form method="post" enctype="multipart/form-data" action="${action}" onchange="submit()">
      <label>Add <input type="file" name="f" multiple hidden></label></form>`);
    await upload(h.locate('label'), [path, { name: 'big', content: big, type: 'image/png' }, note]);
    await waitFor(text(h.locate('h1'), 'Got it'));
    expect(received).toEqual([
      ['package.json', 'application/json', digest(readFileSync(path))],
      ['big', 'image/png', digest(big)],
      ['note.TXT', 'text/plain', digest(Buffer.from('é'))],
    ]);
  });

  it('uploads only what the input would take, and clears it', async () => {
    await h.open(`<script>log = []; onchange = (event) => log.push(event.target.files.length)</script>
      <input id="one" type="file" style="display: none"><input id="off" type="file" disabled><p>No</p>`);
    const one = h.finder?.('#one') ?? h.locate('#one');
    await upload(one, note);
    expect((await failure(upload(one, [note, note]))).message).toContain('takes one file');
    expect(await timesOut((options) => upload(h.locate('#off'), note, options))).toContain(
      'disabled',
    );
    expect(await timesOut((options) => upload(h.locate('p'), note, options))).toContain(
      '<p> is no file input',
    );
    await upload(one, []);
    expect(await h.evaluate('log')).toEqual([1, 0]);
  });
}
