import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { CHECKOUT, declarationsOf, ENTRY_POINTS, read } from './checkout.ts';
import { exportsOf, type Exports } from './exports.ts';
import { typeCheckExamples } from './type-check.ts';
import { useFolder } from './user-folder.ts';

// Records, and not git's history, which a shallow clone lacks.
const records = readdirSync(join(CHECKOUT, 'release-checks/released')).filter((file) =>
  file.endsWith('.json'),
);
const today = exportsOf(ENTRY_POINTS.map(declarationsOf));

describe.each(records)('a program written against the release in %s', (record) => {
  const { exports, examples } = JSON.parse(read(`release-checks/released/${record}`));
  const folder = useFolder();

  it.each(Object.entries<Exports>(exports))('finds the exports of %s', (entry, released) => {
    expect(ENTRY_POINTS).toContain(entry);
    const { values, types } = today[ENTRY_POINTS.indexOf(entry)]!;
    expect(values).toEqual(expect.arrayContaining(released.values));
    expect([...types, ...values]).toEqual(expect.arrayContaining(released.types));
  });

  it("compiles, if it is one of that manual's examples", () => typeCheckExamples(folder, examples));
});
