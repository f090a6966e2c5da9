import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, join } from 'node:path';
import { run } from '@unflake/lib-testing';
import { installed, runnerSettings, startSuiteApp } from '@unflake/lib-testing/suites';
import { afterAll, beforeAll } from 'vitest';
import type { Report } from '../src/report/report.ts';

const form = (onclick: string, more = '') =>
  `<button id="go" onclick="${onclick}">Go</button><p id="out"></p><p id="error" hidden></p>${more}`;

const pages = {
  save: form(
    `fetch('/api/0?text=Saved&token=s3cret').then((response) => response.text()).then(say)`,
  ),
  lazy: form('', `<script>onload = () => setTimeout(() => import('/lazy.js'))</script>`),
  'lazy.js': `go.onclick = () => say('Saved')`,
  refused: form(
    `api('Refused', 2000).then((text) => Object.assign(error, { textContent: text, hidden: false }))`,
  ),
  like: form(`say('Liked'); api('Not liked', 2000).then(say)`),
  busy: form(`say('Saving'); api('Saved', 2000).then(say)`),
  draft: form(
    `say(field.value)`,
    `<input id="field"><script>api('').then((text) => (field.value = text))</script>`,
  ),
  // The slide is over within a frame or two, so a plain run never misses the button.
  slide: form(
    `box.hidden = false`,
    `<style>@keyframes slide { from { transform: translateY(-300px) } }</style>
    <div id="box" hidden style="position: fixed; top: 350px; animation: slide 40ms linear">
      <button id="yes" onclick="say('Deleted')">Yes</button>
    </div>`,
  ),
  moves: form(`api('').then(() => (location.hash = 'done'))`),
};

export const BIN = join(import.meta.dirname, '../bin/unflake-races.cjs');

/** Serves the app for the tests of one file, and runs commands in one folder of the fixtures. */
export function useFixture(name: string) {
  const cwd = join(import.meta.dirname, 'fixtures', name);
  const folder = mkdtempSync(join(tmpdir(), 'races-'));
  const env = {
    FOLDER: folder,
    GITHUB_ACTIONS: '',
    PATH: process.env.PATH + delimiter + installed('.bin'),
  };
  beforeAll(async () => {
    const app = await startSuiteApp(pages);
    Object.assign(env, runnerSettings(app.url));
    return () => app.stop();
  });
  afterAll(() => rmSync(folder, { recursive: true, force: true }));

  return {
    cwd,
    env,
    folder,
    shell: (line: string, more = {}) => run('sh', ['-c', line], { cwd, env: { ...env, ...more } }),
    search: async (args: string[], more = {}) => {
      const file = join(folder, 'races.json');
      rmSync(file, { force: true });
      const ran = await run(process.execPath, [BIN, '--json', file, ...args], {
        cwd,
        env: { ...env, ...more },
      });
      if (ran.exitCode === 2) throw new Error(ran.output);
      return { ...ran, report: JSON.parse(readFileSync(file, 'utf8')) as Report };
    },
  };
}

export const briefly = ({ races }: Report) => races.map(({ kind, code }) => `${kind}: ${code}`);
