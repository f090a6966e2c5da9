import { packageBuild } from '../../tsdown.base.ts';

// Every test file imports it, and half the source is a fifth less time to load.
// Class names stay, because runners print them.
const keepNames = { class: true, function: false };

export default packageBuild({
  entry: ['src/index.ts'],
  minify: { compress: { keepNames }, mangle: { keepNames }, codegen: true },
});
