exports.config = {
  ...JSON.parse(process.env.PROTRACTOR_SETTINGS),
  specs: ['protractor.spec.cjs'],
  SELENIUM_PROMISE_MANAGER: false,
  // Protractor's source-map-support cannot see tsx's maps, so stacks would name the wrong lines.
  skipSourceMapSupport: true,
  jasmineNodeOpts: { defaultTimeoutInterval: 240_000 },
  plugins: [{ package: '@unflake/steady/protractor', patience: '20s' }],
  onPrepare: async () => void (await import('tsx/esm/api')).register(),
};
