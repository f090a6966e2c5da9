import { join } from 'node:path';
import { waitFor } from '@unflake/conditions';
import { condaBin, freePort, startServer } from '@unflake/lib-testing';
import { callApi } from './call-api.ts';
import type { Server } from './server.ts';

const subjects = [
  'Welcome aboard',
  'Invoice for March',
  'Invoice for April',
  'Reset your password',
];

/** @returns the folder of its program */
export const installMailpit = (): Promise<string> => condaBin('mailpit=1.30');

export async function startMailpit(): Promise<Server> {
  const bin = await installMailpit();
  const address = `127.0.0.1:${await freePort()}`;
  const stop = await startServer((folder) => ({
    serve: [
      join(bin, 'mailpit'),
      `--listen=${address}`,
      // It always takes mail over SMTP. We send none that way, so a socket file will do.
      `--smtp=unix:${join(folder, 'smtp.sock')}:600`,
      `--database=${join(folder, 'mail.db')}`,
      '--disable-version-check',
      '--smtp-disable-rdns',
    ],
    ready: /accessible via/,
    stopSignal: 'SIGKILL',
  }));
  const url = `http://${address}`;
  // It prints its address a moment before it listens there.
  await waitFor(
    () =>
      fetch(url).then(
        ({ ok }) => ok,
        () => false,
      ),
    { timeout: '60s' },
  );
  return { url, stop };
}

/** Leaves four unread messages in the inbox. */
export async function resetMailpit(url: string): Promise<void> {
  await callApi('DELETE', `${url}/api/v1/messages`, {});
  for (const subject of subjects) {
    await callApi('POST', `${url}/api/v1/send`, {
      From: { Email: 'shop@example.test' },
      To: [{ Email: 'ada@example.test' }],
      Subject: subject,
      Text: `${subject}, in plain text.`,
      HTML: `<p style="display: flex">${subject}, in <b>HTML</b>.</p>`,
      Tags: subject.startsWith('Invoice') ? ['billing'] : [],
    });
  }
}
