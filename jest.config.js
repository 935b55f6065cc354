const { leavesOutBrowserTests } = require('./tests/web/chromium');

module.exports = {
  roots: ['<rootDir>/tests'],
  testMatch: ['**/*.test.ts'],
  testPathIgnorePatterns: leavesOutBrowserTests() ? ['<rootDir>/tests/web/'] : [],
  reporters: ['default', '<rootDir>/tests/web/left-out-reporter.js'],
  testTimeout: 120_000,
  // Globals are slow to reach from jest's sandbox, and the solver's loops lean on Math.
  sandboxInjectedGlobals: ['Math'],
  globalSetup: '<rootDir>/tests/support/global-setup.ts',
  globalTeardown: '<rootDir>/tests/support/global-teardown.ts',
  transform: {
    '\\.tsx?$': [
      '@swc/jest',
      {
        jsc: {
          target: 'es2023',
          parser: { syntax: 'typescript', decorators: true },
          transform: {
            legacyDecorator: true,
            decoratorMetadata: true,
            useDefineForClassFields: false,
          },
        },
        module: { type: 'commonjs' },
      },
    ],
  },
};
