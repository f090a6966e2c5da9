import {
  appendFileSync,
  copyFileSync,
  mkdirSync,
  readFileSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { stripVTControlCharacters } from 'node:util';
import {
  chromedriverPath,
  chromiumArgs,
  chromiumPath,
  freePort,
  startPostgres,
} from '@unflake/lib-testing';
import { startPageServer } from '@unflake/lib-testing/browsers';
import { beforeAll, expect, it } from 'vitest';
import { read } from '../test/checkout.ts';
import { packAll, runAsUser, succeed, useFolder } from '../test/user-folder.ts';
import { createProject, NPM_SETTINGS, type Project } from './project.ts';

const blocks = (section: string, language: string) => {
  const text = new RegExp(`^## ${section}\n.*?^## `, 'ms').exec(read('README.md'))![0];
  const block = new RegExp(`^\`\`\`${language}\n(.*?)^\`\`\``, 'gms');
  return [...text.matchAll(block)].map(([, code]) => code!);
};
const [plugins, plainSpec] = blocks('Writing new tests', 'js') as [string, string];

// All that the quick start does not say: where this machine's browser is.
const thisMachine = `Object.assign(exports.config, ${JSON.stringify({
  chromeDriver: chromedriverPath(),
  capabilities: {
    browserName: 'chrome',
    chromeOptions: { binary: chromiumPath(), args: chromiumArgs() },
  },
})});\n`;

const clone = useFolder();
let project: Project;
let database: Record<string, string>;
const inProject = (path: string) => join(project.folder, path);
const addSpec = (name: string) =>
  copyFileSync(join(import.meta.dirname, 'fixtures', name), inProject(`e2e/src/${name}`));

beforeAll(async () => {
  project = await createProject();
  return project.remove;
});

beforeAll(async () => {
  await packAll(clone);
  const install = /^npm install.*/m
    .exec(blocks('Quick start', 'sh')[0]!)![0]
    .replace('<clone>', clone);
  await succeed(project.folder, 'sh', ['-c', install], NPM_SETTINGS);

  const config = inProject('e2e/protractor.conf.js');
  const opening = 'exports.config = {\n';
  writeFileSync(
    config,
    readFileSync(config, 'utf8').replace(opening, () => opening + plugins),
  );
  appendFileSync(config, thisMachine);
  writeFileSync(inProject('e2e/src/home.e2e-spec.ts'), blocks('Writing new tests', 'ts')[0]!);
  addSpec('packages.e2e-spec.ts');

  const postgres = await startPostgres();
  const PG = createRequire(import.meta.url).resolve('pg85');
  database = { PG, POSTGRES: JSON.stringify(postgres.connection) };
  return () => postgres.stop();
});

async function runInProject(command: string, args: string[], env = {}) {
  const { exitCode, output } = await runAsUser(project.folder, command, args, {
    ...project.env,
    ...database,
    ...env,
  });
  return { exitCode, output: stripVTControlCharacters(output) };
}

async function ngE2e(before: string[] = [], more: string[] = []) {
  const server = ['--host', '127.0.0.1', '--port', String(await freePort())];
  const [command, ...args] = [
    ...before,
    'ng',
    'e2e',
    '--webdriver-update=false',
    ...server,
    ...more,
  ];
  return runInProject(command!, args, before.length > 0 ? { UNFLAKE_STEADY: 'off' } : {});
}

it('passes ng e2e with all the plugins, and prints each spec once', async () => {
  const { exitCode, output } = await ngE2e();
  expect(exitCode, output).toBe(0);
  const titles = [
    'should display welcome message',
    'greets',
    'runs on Node 14 and TypeScript 4.1',
    'adds a user',
  ];
  for (const title of titles) {
    expect(
      output.split('\n').filter((line) => line.includes(title)),
      output,
    ).toEqual([expect.stringMatching(/✓ \d+\.\d+ /)]);
  }
});

it('finds a race through ng e2e', async () => {
  const spec = inProject('e2e/src/racy.e2e-spec.ts');
  copyFileSync(join(import.meta.dirname, 'fixtures/racy.e2e-spec.ts'), spec);
  const { exitCode, output } = await ngE2e(
    ['unflake-races', '--'],
    ['--specs', 'src/racy.e2e-spec.ts'],
  );
  rmSync(spec);
  expect(output).toMatch(/^flaky +Racy › reads after a sleep +e2e\/src\/racy\.e2e-spec\.ts:10$/m);
  expect(exitCode).toBe(1);
});

it('fails ng e2e for one wrong spec', async () => {
  addSpec('wrong.e2e-spec.ts');
  const { exitCode, output } = await ngE2e();
  expect(output).toContain('Expected "Shop" to be "Store".');
  expect(output).toContain('Run stopped by the critical failure of "Wrong has another title"');
  expect(exitCode).not.toBe(0);
});

it.for([
  ['Welcome', 0, '1 passed'],
  ['Error 500', 1, 'Expected "Error 500" not to contain "Error".'],
] as const)(
  'runs the plain spec with no await on a page that says %s',
  async ([heading, code, line], { onTestFinished }) => {
    const pages = await startPageServer();
    onTestFinished(() => pages.stop());
    mkdirSync(inProject('plain'), { recursive: true });
    // The spec asks for the root, and the server gives each page a path.
    const address = JSON.stringify(pages.serve(`<h1>${heading}</h1>`));
    writeFileSync(inProject('plain/home.spec.js'), plainSpec.replace("'/'", address));
    writeFileSync(
      inProject('plain/protractor.conf.js'),
      `exports.config = { directConnect: true, specs: ['*.spec.js'], ${plugins} };\n${thisMachine}`,
    );
    const { exitCode, output } = await runInProject('protractor', ['plain/protractor.conf.js']);
    expect(output).toContain(line);
    expect(exitCode, output).toBe(code);
  },
);
