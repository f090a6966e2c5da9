import { trackerDefinitions } from '../../libs/tracker/build/bundle.ts';
import { packageBuild } from '../../tsdown.base.ts';

// Nothing here is imported by users. Node and the runners load these by their paths.
export default packageBuild({
  entry: {
    cli: 'src/cli.ts',
    register: 'src/inside/register.ts',
    'in-protractor': 'src/inside/protractor.ts',
    'in-playwright': 'src/inside/playwright.ts',
    reporter: 'src/inside/playwright-reporter.ts',
  },
  format: ['cjs'],
  dts: false,
  define: await trackerDefinitions(),
});
