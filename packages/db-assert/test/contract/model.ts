import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { useDatabase, type Target } from './harness.ts';

/** Each engine writes rows as text in its own way, which must never make two rows look alike. */
export function model(target: Target) {
  describe('the diff', () => {
    const t = useDatabase(target);
    const { app } = target;
    const during = (sql: string) => t.db.changesDuring(() => app(sql));

    test('agrees with a model under random writes', async () => {
      type Item = { id: number; a: string | null; b: string | null; n: number | null };
      const text = fc.constantFrom(
        null,
        '',
        ' ',
        'a',
        'A',
        'a ',
        'á',
        ',',
        '1,a',
        '-1',
        'NULL',
        '"',
        "'",
        '{}',
        ';',
        '\n',
      );
      const item = fc.record({
        id: fc.integer({ min: 0, max: 12 }),
        a: text,
        b: text,
        n: fc.constantFrom(null, 0, 1),
      });
      const writes = fc.array(fc.tuple(fc.constantFrom('put', 'put', 'delete'), item), {
        minLength: 1,
        maxLength: 8,
      });
      const literal = (value: unknown) =>
        typeof value === 'string' ? `'${value.replaceAll("'", "''")}'` : JSON.stringify(value);
      const sorted = (list: unknown[] = []) => list.map((row) => JSON.stringify(row)).sort();
      await app(`CREATE TABLE keyed (id int PRIMARY KEY, a text, b text, n int);
        CREATE TABLE keyless (id int, a text, b text, n int)`);

      const rows = new Map<number, Item>();
      const property = fc.asyncProperty(writes, async (steps) => {
        const before = new Map(rows);
        const statements = steps.flatMap(([kind, { id, a, b, n }]) => {
          const exists = rows.has(id);
          if (kind === 'delete') rows.delete(id);
          else rows.set(id, { id, a, b, n });
          const [x, y, z] = [a, b, n].map(literal);
          return ['keyed', 'keyless'].map((table) => {
            if (kind === 'delete') return `DELETE FROM ${table} WHERE id = ${id}`;
            if (exists) return `UPDATE ${table} SET a = ${x}, b = ${y}, n = ${z} WHERE id = ${id}`;
            return `INSERT INTO ${table} VALUES (${id}, ${x}, ${y}, ${z})`;
          });
        });
        const { keyed, keyless, ...others } = await during(statements.join(';'));

        const inserted = [...rows.values()].filter(({ id }) => !before.has(id));
        const deleted = [...before.values()].filter(({ id }) => !rows.has(id));
        const updated = [...before.values()].flatMap((old) => {
          const after = rows.get(old.id) ?? old;
          const columns = (['a', 'b', 'n'] as const).filter((name) => old[name] !== after[name]);
          return columns.length > 0 ? [{ before: old, after, columns }] : [];
        });
        expect(others).toEqual({});
        expect([keyed?.inserted, keyed?.updated, keyed?.deleted].map(sorted)).toEqual(
          [inserted, updated, deleted].map(sorted),
        );
        expect([keyless?.inserted, keyless?.updated, keyless?.deleted].map(sorted)).toEqual(
          [
            [...inserted, ...updated.map((u) => u.after)],
            [],
            [...deleted, ...updated.map((u) => u.before)],
          ].map(sorted),
        );
      });
      // Each run builds on the last, so there is nothing to shrink.
      await fc.assert(property, { seed: 4, numRuns: 60, endOnFailure: true });
    });
  });
}
