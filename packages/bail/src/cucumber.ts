import { findCucumber, requireVersion } from '@unflake/lib-runners';
import { Bail } from './core/bail.ts';
import { inheritedFolder, openRun } from './core/main-process.ts';
import { registry } from './registry.ts';
import type { Cucumber } from './runners/cucumber/api.ts';
import { host } from './runners/cucumber/host.ts';
import { installInCucumber } from './runners/cucumber/install.ts';

if (!registry().adapter) {
  const cucumber = findCucumber<Cucumber>();
  if (!cucumber) {
    throw new Error(
      '@unflake/bail/cucumber found no Cucumber running. Load it from a support file.',
    );
  }
  requireVersion('@unflake/bail', 'Cucumber', cucumber.version);
  const { bail: protractors } = host();
  if (protractors) {
    installInCucumber(cucumber, protractors);
  } else {
    if (process.env.CUCUMBER_WORKER_ID === undefined) openRun();
    const bail = new Bail(inheritedFolder());
    installInCucumber(cucumber, bail, () => bail.shareTally());
  }
}
