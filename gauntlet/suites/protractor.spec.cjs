/* global describe, it */
const { tab, tests } = require('./protractor.conf.cjs').suite;

describe('gauntlet', () => {
  for (const test of tests) {
    it(test.title, async () => {
      await test.run(tab);
    });
  }
});
