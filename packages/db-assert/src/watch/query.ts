import type { Column, Tally } from '../dialects/dialect.ts';
import { DIALECTS } from '../dialects/index.ts';
import type { UserQuery } from '../dialects/user-query.ts';
import { identityOf, type StoredRow } from '../diff/stored-row.ts';
import type { ExpectedRow } from '../data.ts';
import { checkRow, checkSpellings } from './expected-values.ts';
import type { ColumnOwner } from './names.ts';
import { hiddenWrites, read, type Source, type View } from './reader.ts';
import { addTo, hidesNothing } from './tally.ts';

/** The rows that the user's query gives now. It throws for an expected row that cannot fit them. */
export function readQuery(
  source: Source,
  query: UserQuery,
  expected: readonly ExpectedRow[],
  signal: AbortSignal,
): Promise<StoredRow[]> {
  return read(source, signal, async (view, transaction) => {
    const { columns, rows } = await run(view, query);
    const owner: ColumnOwner = { names: [], columns, isView: true };
    await checkSpellings(
      view.session,
      expected.flatMap((row) => checkRow(owner, row, 'the expected rows')),
    );
    const isCurrent = await transaction?.outside((twin) =>
      hidesNothing(transaction, twin, tallyOf(rows), async () =>
        tallyOf((await run(twin, query)).rows),
      ),
    );
    if (isCurrent === false) throw hiddenWrites([query.sql], transaction);
    return rows;
  });
}

async function run(
  { session, naming }: View,
  query: UserQuery,
): Promise<{ columns: Column[]; rows: StoredRow[] }> {
  const schemas = naming.schema === undefined ? [] : [naming.schema];
  const { columns, rows } = await DIALECTS[session.engine].query(session, query, schemas);
  return { columns, rows: rows.map((raw) => ({ columns, raw })) };
}

function tallyOf(rows: readonly StoredRow[]): Tally {
  const tally: Tally = new Map();
  for (const row of rows) addTo(tally, identityOf(row));
  return tally;
}
