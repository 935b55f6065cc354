const { availableParallelism } = require('node:os');
const { suiteOf, testFiles } = require('./tests/support/jest/suites');
const { leavesOutBrowserTests } = require('./tests/web/chromium');

const SUPPORT = '<rootDir>/tests/support/jest';

const swc = {
  jsc: {
    target: 'es2023',
    parser: { syntax: 'typescript', decorators: true },
    transform: { legacyDecorator: true, decoratorMetadata: true, useDefineForClassFields: false },
  },
  module: { type: 'commonjs' },
};

const shared = {
  // The sources are here so that watch mode sees them change.
  roots: ['<rootDir>/tests', '<rootDir>/src', '<rootDir>/web/src'],
  // Globals are slow to reach from jest's sandbox, and the brute force leans on these.
  sandboxInjectedGlobals: ['Math', 'Infinity', 'Number', 'Date', 'Array', 'Object', 'Map', 'Set'],
  transform: { '\\.tsx?$': ['@swc/jest', swc] },
  runtime: `${SUPPORT}/runtime.js`,
  setupFiles: [`${SUPPORT}/set-v8-flags.js`],
  // jest runs a project's set-up only if one of its tests is to run.
  globalSetup: `${SUPPORT}/set-up-code.js`,
};

const slowTests = testFiles()
  .filter((file) => suiteOf(file) === 'slow')
  .map((file) => `<rootDir>/${file}`);

module.exports = {
  projects: [
    {
      ...shared,
      displayName: 'quick',
      // All but the others, so that watch mode also finds a file that is made after it began.
      testMatch: ['<rootDir>/tests/**/*.test.ts'],
      testPathIgnorePatterns: ['<rootDir>/tests/web/', ...slowTests],
    },
    { ...shared, displayName: 'slow', testMatch: slowTests },
    {
      ...shared,
      displayName: 'browser',
      testMatch: ['<rootDir>/tests/web/**/*.test.ts'],
      testPathIgnorePatterns: leavesOutBrowserTests() ? ['<rootDir>/tests/web/'] : [],
      globalSetup: `${SUPPORT}/set-up-dashboard.js`,
    },
  ],
  reporters: [
    'default',
    '<rootDir>/tests/web/left-out-reporter.js',
    `${SUPPORT}/quick-suite-reporter.js`,
  ],
  // jest would leave one core free, and so run one file at a time on two. Many tests mostly wait.
  maxWorkers: Math.max(2, availableParallelism() - 1),
  // A worker that has threads to end needs more than the default half second.
  workerGracefulExitTimeout: 10_000,
  // A worker keeps some of each file that it has run. A new one must load the product again.
  workerIdleMemoryLimit: '1GB',
  testSequencer: `${SUPPORT}/sequencer.js`,
  testTimeout: 120_000,
  globalSetup: `${SUPPORT}/set-up-databases.ts`,
  globalTeardown: `${SUPPORT}/tear-down-databases.ts`,
};
