import { startMariaDb, startMysql } from '@unflake/lib-testing';
import { describe } from 'vitest';
import { rolledBack, WHOLE_CONTRACT } from '../contract/index.ts';
import { mysqlConnection, useMysql } from '../engines.ts';
import { kysely } from '../libraries.ts';
import { mysqlFeatures } from './features.ts';

describe.each([
  ['MariaDB', 'mariadb', startMariaDb],
  ['MySQL 5.7', 'mysql', () => startMysql('5.7')],
  ['MySQL 8.4', 'mysql', () => startMysql('8.4')],
] as const)('%s', (_, engine, start) => {
  const place = useMysql(engine, start);
  for (const contract of WHOLE_CONTRACT) contract(place.targetOf(mysqlConnection));
  mysqlFeatures(place);
  // It hides the flags by which Oracle's MySQL tells that a transaction is open.
  if (engine === 'mysql') describe('Kysely', () => rolledBack(place.targetOf(kysely)));
});
