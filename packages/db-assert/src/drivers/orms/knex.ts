import type { Driver } from '../driver.ts';
import { has } from '../shape.ts';
import { borrowingDriver, transactionEnded } from './borrow.ts';

interface Knex {
  /** A transaction's client always lends the transaction's connection. */
  client: {
    acquireConnection(): Promise<unknown>;
    releaseConnection(connection: unknown): Promise<unknown>;
  };
  /** Only a transaction has it. */
  isCompleted?(): boolean;
}

export function knexDriver(candidate: unknown): Driver | undefined {
  if (!has(candidate, 'raw', 'client', 'queryBuilder')) return undefined;
  const knex = candidate as Knex;
  return borrowingDriver('knex', async () => {
    if (knex.isCompleted?.()) throw transactionEnded();
    const connection = await knex.client.acquireConnection();
    return { connection, giveBack: () => knex.client.releaseConnection(connection) };
  });
}
