import { defineConfig } from 'vitest/config';

// Each project runs this from its own folder.
export default defineConfig({
  test: {
    include: ['{src,test}/**/*.test.ts'],
    exclude: ['**/node_modules/**', '**/fixtures/**'],
    // Tests start real browsers, servers and runners, on machines with two cores.
    testTimeout: 120_000,
    hookTimeout: 120_000,
    maxWorkers: 2,
  },
});
