import js from '@eslint/js';
import { defineConfig, globalIgnores } from 'eslint/config';
import globals from 'globals';
import tseslint from 'typescript-eslint';

const tests = ['**/*.test.ts', '**/*.test-d.ts', '**/*.spec.ts', '**/test/**/*.ts'];

export default defineConfig(
  globalIgnores(['**/dist/', '**/.nx/', '**/.stryker-tmp/', '**/reports/']),
  js.configs.recommended,
  { languageOptions: { globals: globals.node } },
  {
    files: ['**/*.{ts,mts,cts}'],
    extends: [tseslint.configs.recommendedTypeChecked],
    languageOptions: {
      parserOptions: { projectService: true, tsconfigRootDir: import.meta.dirname },
    },
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      // We pass on whatever the user's code threw, and a signal's reason, unchanged.
      '@typescript-eslint/only-throw-error': 'off',
      '@typescript-eslint/prefer-promise-reject-errors': 'off',
    },
  },
  {
    // Shipped code runs on Node 14. The type checker refuses most later APIs, but Node's own types
    // declare these.
    files: ['{packages,libs}/*/src/**/*.ts'],
    ignores: [...tests, 'libs/{testing,tracker}/**', 'packages/conditions/src/page/**'],
    rules: {
      'no-restricted-globals': [
        'error',
        'AbortController',
        'AbortSignal',
        'performance',
        'structuredClone',
        'fetch',
        'Blob',
        'EventTarget',
        'DOMException',
        'atob',
        'btoa',
      ],
      'no-restricted-properties': ['error', { property: 'at' }, { property: 'throwIfAborted' }],
    },
  },
  {
    // Tests need no annotations, and hand over wrong types on purpose.
    files: tests,
    rules: {
      '@typescript-eslint/explicit-function-return-type': 'off',
      '@typescript-eslint/no-explicit-any': 'off',
      '@typescript-eslint/no-unsafe-argument': 'off',
      '@typescript-eslint/no-unsafe-assignment': 'off',
      '@typescript-eslint/no-unsafe-call': 'off',
      '@typescript-eslint/no-unsafe-member-access': 'off',
      '@typescript-eslint/no-unsafe-return': 'off',
      '@typescript-eslint/require-await': 'off',
    },
  },
  {
    files: ['**/fixtures/**/*.{js,cjs,mjs}'],
    languageOptions: {
      globals: { ...globals.jasmine, ...globals.mocha, ...globals.jest, ...globals.protractor },
    },
  },
  {
    files: ['**/fixtures/components/*.{js,jsx}'],
    languageOptions: { globals: globals.browser, parserOptions: { ecmaFeatures: { jsx: true } } },
  },
  {
    files: ['e2e/app/public/**/*.js'],
    languageOptions: { sourceType: 'script', globals: { ...globals.browser, angular: 'readonly' } },
  },
);
