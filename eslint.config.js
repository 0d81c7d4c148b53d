import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import typescript from 'typescript-eslint';

const TESTS = ['**/*.test.ts', '**/*.testing.ts'];

/** The sibling packages that each library may import. */
const MAY_IMPORT = {
  core: [],
  'lp-adapter': ['core'],
  deterministic: ['core'],
  stochastic: ['core'],
  decomposition: ['core'],
  network: ['core', 'decomposition', 'deterministic', 'stochastic'],
};

const importRules = Object.entries(MAY_IMPORT).map(([name, siblings]) => ({
  files: [`packages/${name}/src/**/*.ts`],
  ignores: TESTS,
  rules: {
    'no-restricted-globals': ['error', 'process', 'Buffer', 'window', 'document'],
    'no-restricted-imports': [
      'error',
      {
        patterns: [
          { regex: '^node:', message: 'Libraries also run in browsers.' },
          {
            regex: `^@demandflex/(?!(${siblings.join('|')})(/|$))`,
            message: `${name} may import: ${siblings.join(', ') || 'no other package'}.`,
          },
          { regex: '/src/', message: 'Import another package by its name.' },
          ...(name === 'lp-adapter'
            ? []
            : [{ regex: '^(highs|glpk)', message: 'Engines come through options.lp.' }]),
        ],
      },
    ],
  },
}));

export default defineConfig(
  { ignores: ['**/dist', '**/.turbo', 'tests/.scratch'] },
  js.configs.recommended,
  typescript.configs.strict,
  { rules: { eqeqeq: 'error', '@typescript-eslint/consistent-type-imports': 'error' } },
  importRules,
);
