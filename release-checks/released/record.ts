// Records the built packages' exports and the manual's examples, which later builds must keep.
// Usage: npm run record --workspace release-checks -- <name of the release>
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { declarationsOf, ENTRY_POINTS, manualPages } from '../test/checkout.ts';
import { examplesIn } from '../test/examples.ts';
import { exportsOf } from '../test/exports.ts';

const [name] = process.argv.slice(2);
if (!name) throw new Error('Give the name of the release, such as 0.2.0.');

const found = exportsOf(ENTRY_POINTS.map(declarationsOf));
const release = {
  exports: Object.fromEntries(ENTRY_POINTS.map((entry, index) => [entry, found[index]])),
  examples: examplesIn(manualPages()),
};
// "wx", because a record that could be written again would hold nobody to anything.
writeFileSync(join(import.meta.dirname, `${name}.json`), `${JSON.stringify(release, null, 2)}\n`, {
  flag: 'wx',
});
