import { basics } from './basics.ts';
import { concurrency, locks, scopes } from './busy.ts';
import { engineRules } from './engine.ts';
import type { LibraryLink, Target } from './harness.ts';
import { impossibleValues } from './impossible.ts';
import { model } from './model.ts';
import { queries, queryRules } from './queries.ts';
import { rolledBack } from './rolled-back.ts';
import { suggestions } from './suggestions.ts';
import { tables } from './tables.ts';
import { transactions } from './transactions.ts';
import { values } from './values.ts';

export {
  basics,
  concurrency,
  impossibleValues,
  locks,
  queries,
  rolledBack,
  tables,
  transactions,
  values,
};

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
  queries,
  queryRules,
  concurrency,
  scopes,
];

/** For each library, on each engine. Each also runs `tables` on one of them. */
export function libraryContract(target: Target<LibraryLink>) {
  for (const contract of [basics, values, rolledBack, queries, concurrency]) contract(target);
  if (target.engine !== 'sqlite') locks(target);
}
