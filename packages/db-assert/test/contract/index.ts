import { basics } from './basics.ts';
import { engineRules } from './engine.ts';
import type { LibraryLink, Target } from './harness.ts';
import { impossibleValues } from './impossible.ts';
import { model } from './model.ts';
import { rolledBack } from './rolled-back.ts';
import { suggestions } from './suggestions.ts';
import { tables } from './tables.ts';
import { transactions } from './transactions.ts';
import { values } from './values.ts';

export { basics, impossibleValues, rolledBack, tables, transactions, values };

/** For each version of each engine, through its usual driver. */
export const WHOLE_CONTRACT = [
  basics,
  values,
  tables,
  transactions,
  engineRules,
  impossibleValues,
  model,
  suggestions,
];

/** For each library, on each engine. Each also runs `tables` on one of them. */
export function libraryContract(target: Target<LibraryLink>) {
  for (const contract of [basics, values, rolledBack]) contract(target);
}
