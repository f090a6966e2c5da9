import { mkdirSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { CHECKOUT, tool } from './checkout.ts';
import { succeed } from './user-folder.ts';

/** Compiles examples, given by `page:line`, against the built packages. */
export async function typeCheckExamples(folder: string, examples: Record<string, string>) {
  for (const [place, code] of Object.entries(examples)) {
    const [page, line] = place.split(':') as [string, string];
    mkdirSync(join(folder, page), { recursive: true });
    // Blank lines in front, so that an error names the page's own line.
    writeFileSync(join(folder, page, `line-${line}.mts`), '\n'.repeat(Number(line) - 1) + code);
  }
  symlinkSync(join(CHECKOUT, 'node_modules'), join(folder, 'node_modules'));
  const compilerOptions = {
    strict: true,
    noEmit: true,
    skipLibCheck: true,
    module: 'nodenext',
    types: ['node'],
  };
  writeFileSync(join(folder, 'tsconfig.json'), JSON.stringify({ compilerOptions }));
  await succeed(folder, tool('tsc'), []);
}
