import { packageBuild } from '../../tsdown.base.ts';

export default packageBuild({
  entry: ['src/index.ts'],
  // So that a named constant costs nothing of the size budget.
  inputOptions: { optimization: { inlineConst: { mode: 'all' } } },
});
