import { registry } from './registry.ts';
import { beginRun } from './runners/mocha/begin-run.ts';
import { findMocha, installInMocha } from './runners/mocha/install.ts';

if (!registry().adapter) {
  const Mocha = findMocha();
  if (!Mocha) {
    throw new Error("@unflake/bail/mocha found no Mocha running. Load it with Mocha's --require.");
  }
  installInMocha(Mocha, beginRun);
}
