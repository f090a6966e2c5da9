import type { Channel, Driver, Lend } from './driver.ts';
import { asText, passRow } from './fields.ts';

/** A pool of postgres.js, or a transaction or reserved connection of one. */
export interface PostgresJs {
  unsafe(
    sql: string,
    parameters: string[],
  ): { raw(): { forEach(onRow: (row: unknown) => void): PromiseLike<unknown> } };
  /** Only a pool has it. */
  reserve?(): Promise<PostgresJs & { release(): void }>;
}

export function postgresJsDriver(sql: PostgresJs): Driver {
  const withPinnedChannel: Lend = async (work) => {
    const reserved = await sql.reserve?.();
    try {
      return await work(channelOf(reserved ?? sql));
    } finally {
      reserved?.release();
    }
  };
  return { withChannel: (work) => work(channelOf(sql)), withPinnedChannel };
}

function channelOf(sql: PostgresJs): Channel {
  return {
    engine: 'postgres',
    connection: sql.reserve ? undefined : sql,
    async query(text, parameters, onField) {
      // Raw rows are bytes, which none of the user's parsers or transforms has touched.
      const query = sql.unsafe(text, [...parameters]).raw();
      await query.forEach((row) => passRow(row, fromBuffer, onField));
    },
  };
}

function fromBuffer(field: unknown): string | null {
  return Buffer.isBuffer(field) ? field.toString() : asText(field);
}
