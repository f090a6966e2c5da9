import type { Channel, Driver } from './driver.ts';

export interface PGlite {
  query(sql: string, parameters: unknown[], options: object): Promise<unknown>;
}

const TEXT_OID = 25;
const CHAR_OID = 1042;

export function pgliteDriver(pglite: PGlite): Driver {
  const channel: Channel = {
    engine: 'pglite',
    connection: pglite,
    async query(sql, parameters, onField) {
      const parse = (text: string): void => void onField(text);
      const parsers = { [TEXT_OID]: parse, [CHAR_OID]: parse };
      await pglite.query(sql, [...parameters], { rowMode: 'array', parsers });
    },
  };
  return { withChannel: (work) => work(channel) };
}
