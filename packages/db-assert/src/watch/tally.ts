import type { Tally } from '../dialects/dialect.ts';
import type { OpenTransaction, View } from './reader.ts';

export function addTo(tally: Tally, row: string): void {
  tally.set(row, (tally.get(row) ?? 0) + 1);
}

/**
 * Whether what a transaction found differs from what is committed only by its own writes. It is
 * judged row by row: in a total, its own insert could cancel out a hidden delete.
 */
export async function hidesNothing(
  transaction: OpenTransaction,
  twin: View,
  own: Tally,
  readOutside: () => Promise<Tally>,
): Promise<boolean> {
  const committed = await readOutside();
  const rows = [...own.keys(), ...committed.keys()].filter(
    (row) => own.get(row) !== committed.get(row),
  );
  if (rows.length === 0) return true;
  return transaction.explains({ own, committed, rows, readAgain: readOutside }, twin.session);
}
