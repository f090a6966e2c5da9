import { startPostgres } from '@unflake/lib-testing';
import { WHOLE_CONTRACT } from '../contract/index.ts';
import { pgClient, usePostgres } from '../engines.ts';
import { postgresFeatures } from './features.ts';
import { rowSecurity } from './row-security.ts';

const place = usePostgres(startPostgres);
for (const contract of WHOLE_CONTRACT) contract(place.targetOf(pgClient));
postgresFeatures(place);
rowSecurity(place);
