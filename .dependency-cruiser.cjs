// Which code may import which. docs/architecture.md gives the reasons.

// The folders of conditions. Each imports only from those after it.
const LAYERS = ['actions', 'readers', 'waits', 'conditions', 'checks', 'targets', 'page'];

const rules = [
  { name: 'no-circles', from: {}, to: { circular: true } },
  { name: 'libs-import-only-libs', from: { path: '^libs/' }, to: { path: '^(?!libs/)[^/]+/' } },
  {
    name: 'packages-import-only-libs',
    from: { path: '^(packages/[^/]+/)' },
    to: { path: '^[^/]+/', pathNot: ['^libs/', '^$1'] },
  },
  {
    name: 'nothing-ships-test-tools',
    from: { pathNot: '^libs/testing/' },
    to: { path: '^libs/testing/' },
  },
  ...LAYERS.slice(1).map((layer, index) => ({
    name: `conditions-${layer}-imports-downwards`,
    from: { path: `^packages/conditions/src/${layer}/` },
    to: { path: `^packages/conditions/src/(${LAYERS.slice(0, index + 1).join('|')})/` },
  })),
];

module.exports = {
  forbidden: rules.map((rule) => ({ severity: 'error', ...rule })),
  options: {
    includeOnly: '^(libs|packages|e2e|apps|bench|gauntlet|release-checks)/',
    exclude: ['\\.test(-d)?\\.ts$', 'node_modules'],
    // Imports of types tangle a design as much as any other.
    tsPreCompilationDeps: true,
    enhancedResolveOptions: { exportsFields: ['exports'], conditionNames: ['import', 'default'] },
  },
};
