import { existsSync, mkdirSync, mkdtempSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect } from 'vitest';
import { CHECKOUT, declarationsOf, ENTRY_POINTS, read } from './checkout.ts';
import { exportsOf, type Exports } from './exports.ts';
import { succeed } from './user-folder.ts';

/** Each TypeScript, with the `@types/node` that an Angular CLI project of its day has. */
export const OLD_COMPILERS: [typescript: string, nodeTypes: string][] = [
  ['3.5.3', '8.9.5'],
  ['4.0.8', '12.20.55'],
  ['4.3.5', '12.20.55'],
  ['4.9.5', '14.18.63'],
];

/** They are no devDependencies, because each would take over the workspace's `tsc` command. */
async function install(typescript: string, nodeTypes: string) {
  const home = join(CHECKOUT, `node_modules/.cache/typescript-${typescript}-node-${nodeTypes}`);
  if (!existsSync(home)) {
    mkdirSync(dirname(home), { recursive: true });
    const draft = mkdtempSync(`${home}-`);
    writeFileSync(join(draft, 'package.json'), '{ "private": true }');
    const wanted = [`typescript@${typescript}`, `@types/node@${nodeTypes}`];
    await succeed(draft, 'npm', ['install', '--ignore-scripts', ...wanted]);
    try {
      renameSync(draft, home);
    } catch {
      // Another test file was quicker.
      rmSync(draft, { recursive: true });
    }
  }
  return join(home, 'node_modules');
}

let exported: Exports[] | undefined;

/** Imports every export of every entry point, and holds that no value or result is `any`. */
function everyExport(prefix: string) {
  const lines = (exported ??= exportsOf(ENTRY_POINTS.map(declarationsOf))).flatMap(
    ({ values, types }, index) => {
      const from = `'${prefix}${ENTRY_POINTS[index]}'`;
      // With nothing but a default export, the CommonJS build is that value itself.
      if (values.join() === 'default') {
        return [`import whole${index} = require(${from});`, `typed(whole${index}, true);`];
      }
      const names = [...values, ...types].map((name) => `${name} as ${name}${index}`);
      return [
        `import { ${names.join(', ')} } from ${from};`,
        `export type Entry${index} = typeof import(${from});`,
        ...values.map((name) => `typed(${name}${index}, true);`),
      ];
    },
  );
  return `type Known<T> = 0 extends 1 & T ? false : true;
type Result<T> = T extends (...args: never[]) => infer R ? (R extends PromiseLike<infer V> ? V : R) : T;
declare function typed<T>(value: T, known: Known<Result<T>>): void;
${lines.join('\n')}`;
}

/** Compiles against the packages in `folder` as Angular CLI does, with no `skipLibCheck`. */
export async function expectToCompile(
  folder: string,
  prefix: string,
  old?: { typescript: string; nodeTypes: string; withNodeTypes?: boolean },
) {
  const modules = old
    ? await install(old.typescript, old.nodeTypes)
    : join(CHECKOUT, 'node_modules');
  const project = mkdtempSync(join(folder, 'project-'));
  const results = read('release-checks/test/fixtures/typed/results.ts');
  writeFileSync(join(project, 'results.ts'), results.replaceAll('@unflake/', prefix));
  writeFileSync(join(project, 'every-export.ts'), everyExport(prefix));
  const compilerOptions = {
    strict: true,
    noEmit: true,
    target: 'es2018',
    module: 'commonjs',
    moduleResolution: 'node',
    lib: ['es2018', 'dom'],
    skipDefaultLibCheck: true,
    types: old?.withNodeTypes === false ? [] : ['node'],
    typeRoots: [join(modules, '@types')],
    ...(old ? {} : { ignoreDeprecations: '6.0' }),
  };
  writeFileSync(join(project, 'tsconfig.json'), JSON.stringify({ compilerOptions }));
  expect(await succeed(project, process.execPath, [join(modules, 'typescript/bin/tsc')])).toBe('');
}
