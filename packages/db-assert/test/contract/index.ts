import { basics } from './basics.ts';
import { engineRules } from './engine.ts';
import type { LibraryLink, Target } from './harness.ts';
import { impossibleValues } from './impossible.ts';
import { rolledBack } from './rolled-back.ts';
import { tables } from './tables.ts';
import { transactions } from './transactions.ts';
import { values } from './values.ts';

export { basics, engineRules, impossibleValues, rolledBack, tables, transactions, values };

/** For each version of each engine, through its usual driver. */
export const WHOLE_CONTRACT = [basics, values, tables, transactions, engineRules, impossibleValues];

/** For each library, on each engine. On one of them it also runs `tables`. */
export function libraryContract(target: Target<LibraryLink>) {
  for (const contract of [basics, values, rolledBack]) contract(target);
}
