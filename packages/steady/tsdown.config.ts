import { trackerDefinitions } from '../../libs/tracker/build/bundle.ts';
import { packageBuild } from '../../tsdown.base.ts';

export default packageBuild({
  entry: ['src/index.ts', 'src/playwright.ts', 'src/protractor.ts'],
  define: await trackerDefinitions(),
});
