import { Bail } from './core/bail.ts';
import { print } from './core/print.ts';
import { registry } from './registry.ts';
import { findJasmine, installInJasmine } from './runners/jasmine/install.ts';

if (!registry().adapter) {
  const jasmine = findJasmine();
  if (!jasmine) {
    throw new Error(
      "@unflake/bail/jasmine needs Jasmine's globals. Load it from a helper, or list it in requires.",
    );
  }
  const bail = new Bail();
  installInJasmine(jasmine, bail);

  // Jasmine sets the exit code after its reporters, and knows of no failure on another machine.
  process.once('exit', (code) => {
    const summary = bail.summary();
    if (summary === undefined) return;
    print(summary);
    if (!code) process.exitCode = 1;
  });
}
