exports.config = {
  ...JSON.parse(process.env.PROTRACTOR_SETTINGS),
  specs: ['protractor.spec.cjs'],
  SELENIUM_PROMISE_MANAGER: false,
  // Protractor's source-map-support cannot see tsx's maps, so stacks would name the wrong lines.
  skipSourceMapSupport: true,
  plugins: process.env.WAYS.includes('unflake')
    ? [{ package: '@unflake/conditions/protractor', trackWork: true }]
    : [],
  // A spec file cannot wait for an import.
  async onPrepare() {
    (await import('tsx/esm/api')).register();
    const { protractorTab } = await import('../drivers.ts');
    const { suiteTests } = await import('./tests.ts');
    exports.suite = { tab: protractorTab(globalThis.browser), tests: await suiteTests() };
  },
};
