// Usage: npm run bench [-- package …]. Each package is measured in a process of its own.
import { spawnSync } from 'node:child_process';
import { readdirSync } from 'node:fs';
import { join } from 'node:path';

const available = readdirSync(import.meta.dirname, { withFileTypes: true })
  .filter((entry) => entry.isDirectory())
  .map((entry) => entry.name);
const chosen = process.argv.length > 2 ? process.argv.slice(2) : available;

for (const name of chosen) {
  if (!available.includes(name)) {
    throw new Error(`There is no benchmark "${name}". There are: ${available.join(', ')}.`);
  }
}
for (const name of chosen) {
  console.log(`\n# ${name}`);
  const entry = join(import.meta.dirname, name, 'index.ts');
  const args = ['--expose-gc', '--import', 'tsx', entry];
  if (spawnSync(process.execPath, args, { stdio: 'inherit' }).status !== 0) process.exitCode = 1;
}
