import { startPostgres, startPostgres18 } from '@unflake/lib-testing';
import { describe } from 'vitest';
import { WHOLE_CONTRACT } from '../contract/index.ts';
import { pgClient, usePostgres } from '../engines.ts';
import { postgresFeatures } from './features.ts';
import { rowSecurity } from './row-security.ts';

describe.each([
  ["the system's PostgreSQL", startPostgres],
  ['PostgreSQL 18', startPostgres18],
])('%s', (_, start) => {
  const place = usePostgres(start);
  for (const contract of WHOLE_CONTRACT) contract(place.targetOf(pgClient));
  postgresFeatures(place);
  rowSecurity(place);
});
