import { startMariaDb } from '@unflake/lib-testing';
import { WHOLE_CONTRACT } from '../contract/index.ts';
import { mysqlConnection, useMysql } from '../engines.ts';
import { mysqlFeatures } from './features.ts';

const place = useMysql('mariadb', startMariaDb);
for (const contract of WHOLE_CONTRACT) contract(place.targetOf(mysqlConnection));
mysqlFeatures(place);
