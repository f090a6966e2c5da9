import { causeOf } from '../errors.ts';
import {
  ignoreError,
  isConnectionLost,
  type Channel,
  type Driver,
  type ErrorEmitter,
} from './driver.ts';

export interface PgClient extends ErrorEmitter {
  query(config: object): Promise<unknown>;
  connect(): Promise<unknown>;
  end(): Promise<void>;
  connectionParameters: { password?: unknown; ssl?: unknown };
  password?: unknown;
}

export interface PgPool {
  connect(): Promise<PgClient & { release(destroy: boolean): void }>;
  options: { password?: unknown };
}

export function pgClientDriver(client: PgClient): Driver {
  return {
    withChannel: (work) => {
      const { connectionParameters: own, password = own.password } = client;
      return use(client, { ...own, password, ssl: own.ssl }, work);
    },
  };
}

export function pgPoolDriver(pool: PgPool): Driver {
  return {
    async withChannel(work) {
      const client = await pool.connect();
      let lost = false;
      try {
        return await use(client, { ...pool.options, password: pool.options.password }, work);
      } catch (error) {
        lost = isConnectionLost(causeOf(error));
        throw error;
      } finally {
        client.release(lost);
      }
    },
  };
}

async function use<T>(
  client: PgClient,
  twinConfig: object,
  work: (channel: Channel) => Promise<T>,
): Promise<T> {
  countUsers(client, +1);
  try {
    return await work({
      engine: 'postgres',
      connection: client,
      async query(text, values, onField) {
        // The parser takes each field as it arrives, and the user's own parsers are bypassed.
        const parse = (field: string | Buffer): void => onField(field.toString());
        const types = { getTypeParser: () => parse };
        await client.query({ text, values, rowMode: 'array', types });
      },
      async withTwin(twinWork) {
        const twin = new (client.constructor as new (config: object) => PgClient)(twinConfig);
        twin.on('error', ignoreError);
        try {
          await twin.connect();
          return await use(twin, twinConfig, twinWork);
        } finally {
          await twin.end();
        }
      },
    });
  } finally {
    countUsers(client, -1);
  }
}

const users = new WeakMap<PgClient, number>();

/** All the reads of a client share one listener, since Node warns of more than ten. */
function countUsers(client: PgClient, change: 1 | -1): void {
  const before = users.get(client) ?? 0;
  users.set(client, before + change);
  if (before === 0) client.on('error', ignoreError);
  else if (before + change === 0) client.removeListener('error', ignoreError);
}
