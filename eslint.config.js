const js = require('@eslint/js');
const { defineConfig, globalIgnores } = require('eslint/config');
const { createNodeResolver, importX } = require('eslint-plugin-import-x');
const globals = require('globals');
const typescript = require('typescript-eslint');

/** What each folder of src/ may import, beside itself. Imports point one way. */
const LAYERS = {
  solver: [],
  chart: ['solver'],
  formats: ['solver'],
  db: [],
  schema: ['solver'],
  planning: ['db', 'formats', 'solver'],
  jobs: ['planning', 'db', 'formats', 'solver'],
  resolvers: ['jobs', 'schema', 'planning', 'db', 'formats', 'solver'],
  server: ['resolvers', 'jobs', 'schema', 'planning', 'db', 'formats', 'solver'],
  cli: ['server', 'resolvers', 'jobs', 'planning', 'db', 'chart', 'formats', 'solver'],
};

const IMPURE = {
  regex: '^(node:)?(fs|net|http|https|child_process)(/|$)|^(pg|@prisma/|graphql|type-graphql)',
  message: 'This layer is pure: no files, network, database or GraphQL.',
};

function layerRule([layer, allowed]) {
  const barred = Object.keys(LAYERS).filter((other) => other !== layer && !allowed.includes(other));
  const direction = {
    regex: `^(\\.\\./)+(${barred.join('|')})(/|$)`,
    message: `src/${layer} may import only: ${allowed.join(', ') || 'itself'}.`,
  };
  const pure = ['solver', 'chart', 'formats'].includes(layer);
  return {
    files: [`src/${layer}/**`],
    rules: {
      'no-restricted-imports': ['error', { patterns: pure ? [direction, IMPURE] : [direction] }],
    },
  };
}

module.exports = defineConfig(
  globalIgnores(['dist', 'coverage', '**/generated']),
  js.configs.recommended,
  typescript.configs.recommended,
  { languageOptions: { globals: globals.node } },
  { files: ['**/*.js'], rules: { '@typescript-eslint/no-require-imports': 'off' } },
  {
    files: ['src/**/*.{ts,tsx}', 'web/src/**/*.{ts,tsx}'],
    extends: [typescript.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { projectService: true, tsconfigRootDir: __dirname } },
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
    },
  },
  {
    files: ['src/**/*.{ts,tsx}', 'web/src/**/*.{ts,tsx}'],
    plugins: { 'import-x': importX },
    settings: {
      'import-x/extensions': ['.ts', '.tsx'],
      'import-x/resolver-next': [createNodeResolver({ extensions: ['.ts', '.tsx'] })],
      // Generated code imports nothing of ours, and is megabytes to parse.
      'import-x/ignore': ['/generated/'],
    },
    // A cycle of types runs well enough, but neither file can be understood without the other.
    rules: { 'import-x/no-cycle': ['error', { includeTypes: true, ignoreExternal: true }] },
  },
  {
    files: ['**/*.{ts,tsx}'],
    plugins: { 'import-x': importX },
    rules: {
      'import-x/order': [
        'error',
        {
          groups: ['builtin', 'external', 'parent', ['sibling', 'index']],
          alphabetize: { order: 'asc', caseInsensitive: true },
        },
      ],
    },
  },
  { files: ['tests/**'], rules: { '@typescript-eslint/no-explicit-any': 'off' } },
  Object.entries(LAYERS).map(layerRule),
  {
    files: ['web/**'],
    rules: {
      'no-restricted-imports': [
        'error',
        {
          patterns: [
            {
              regex: '^(\\.\\./)+src/(?!chart/|formats/text/)',
              message:
                'The dashboard knows only the public API, the chart, and how text files are read.',
            },
          ],
        },
      ],
    },
  },
);
