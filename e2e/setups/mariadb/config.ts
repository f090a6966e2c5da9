// The specs that read the database, with the app on a throwaway MariaDB server.
import { startMariaDb, type DatabaseServer } from '@unflake/lib-testing';
import { openMariaDb } from '../../app/storage/mariadb.ts';
import { specFiles, type SuiteConfig } from '../../config/base.ts';
import { addJasmineHooks, config as suite } from '../../config/jasmine.ts';
import { demo, startDemo, stopDemo } from '../../support/demo.ts';

let server: DatabaseServer | undefined;

export const config: SuiteConfig = {
  ...suite,
  specs: specFiles(
    'specs/assert-exact-row.spec.ts',
    'specs/catch-double-submit.spec.ts',
    'specs/walk-every-page.spec.ts',
  ),
  async onPrepare() {
    server = await startMariaDb();
    await startDemo(await openMariaDb(server.connection));
    console.log(`The app stores its data in ${demo().database.location.dialect}.`);
    addJasmineHooks();
  },
  onCleanUp: () => stopDemo().finally(() => server?.stop()),
};
