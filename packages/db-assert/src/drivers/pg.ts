import { isConnectionLost, type Driver, type ErrorEmitter, type Session } from './driver.ts';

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
    engine: 'postgres',
    withSession: (work) => {
      const { connectionParameters: own, password = own.password } = client;
      return use(client, { ...own, password, ssl: own.ssl }, work);
    },
  };
}

export function pgPoolDriver(pool: PgPool): Driver {
  return {
    engine: 'postgres',
    async withSession(work) {
      const client = await pool.connect();
      let lost = false;
      try {
        return await use(client, { ...pool.options, password: pool.options.password }, work);
      } catch (error) {
        lost = isConnectionLost((error as Error | undefined)?.cause);
        throw error;
      } finally {
        client.release(lost);
      }
    },
  };
}

// A lost connection fails the query too. Without a listener it would also end the process.
function ignore(): void {}

async function use<T>(
  client: PgClient,
  twinConfig: object,
  work: (session: Session) => Promise<T>,
): Promise<T> {
  client.on('error', ignore);
  try {
    return await work({
      async query(text, parameters, onField) {
        // The parser takes each field as it arrives, and the user's own parsers are bypassed.
        const parse = (field: string | Buffer): void => onField(field.toString());
        const types = { getTypeParser: () => parse };
        await client.query({ text, values: parameters.map(String), rowMode: 'array', types });
      },
      async withTwin(twinWork) {
        const twin = new (client.constructor as new (config: object) => PgClient)(twinConfig);
        twin.on('error', ignore);
        try {
          await twin.connect();
          return await use(twin, twinConfig, twinWork);
        } finally {
          await twin.end();
        }
      },
    });
  } finally {
    client.removeListener('error', ignore);
  }
}
