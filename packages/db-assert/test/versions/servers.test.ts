import { startCondaPostgres, startMysql } from '@unflake/lib-testing';
import { describe } from 'vitest';
import { rolledBack, WHOLE_CONTRACT } from '../contract/index.ts';
import { mysqlConnection, pgClient, useMysql, usePostgres } from '../engines.ts';
import { kysely } from '../libraries.ts';
import { mysqlFeatures } from '../mysql/features.ts';
import { postgresFeatures } from '../postgres/features.ts';
import { rowSecurity } from '../postgres/row-security.ts';

describe.each([18])('PostgreSQL %i', (major) => {
  const place = usePostgres(() => startCondaPostgres(major));
  for (const contract of WHOLE_CONTRACT) contract(place.targetOf(pgClient));
  postgresFeatures(place);
  rowSecurity(place);
});

describe.each(['5.7', '8.4'] as const)('MySQL %s', (version) => {
  const place = useMysql('mysql', () => startMysql(version));
  for (const contract of WHOLE_CONTRACT) contract(place.targetOf(mysqlConnection));
  mysqlFeatures(place);
  // It hides the flags by which Oracle's MySQL tells that a transaction is open.
  describe('Kysely', () => rolledBack(place.targetOf(kysely)));
});
