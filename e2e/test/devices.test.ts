import { mkdtempSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, it, onTestFinished } from 'vitest';
import { DEVICES } from '../setups/devices/devices.ts';
import { runSetup } from './run-setup.ts';

const PAGES = 'sign-in welcome help users profile add-user teams activity reports settings'.split(
  ' ',
);

it('saves a screenshot of each page, at the size of each device', async () => {
  const folder = mkdtempSync(join(tmpdir(), 'unflake-screenshots-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));

  const { output, exitCode } = await runSetup('devices', '--params.folder', folder);

  expect(exitCode, output).toBe(0);
  const files = readdirSync(folder).map(
    (name) => [name, readFileSync(join(folder, name))] as const,
  );
  // A PNG has its width and height at these offsets.
  const sizes = files.map(([name, png]) => [name, [png.readUInt32BE(16), png.readUInt32BE(20)]]);
  const expected = Object.entries(DEVICES).flatMap(([device, { width, height, pixelRatio }]) =>
    PAGES.map((page) => [`${device}-${page}.png`, [width * pixelRatio, height * pixelRatio]]),
  );
  expect(Object.fromEntries(sizes)).toEqual(Object.fromEntries(expected));
  expect(new Set(files.map(([, png]) => png.toString('base64'))).size).toBe(files.length);
}, 240_000);
