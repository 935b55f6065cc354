const { relative } = require('node:path');

const TARGET_SECONDS = 60;

/** Says so when the quick suite is no longer quick. It only warns, since the machine may be busy. */
module.exports = class QuickSuiteReporter {
  onRunComplete(contexts, { startTime, testResults }) {
    const onlyQuick = [...contexts].every(({ config }) => config.displayName.name === 'quick');
    const seconds = Math.round((Date.now() - startTime) / 1000);
    if (!onlyQuick || seconds <= TARGET_SECONDS) return;
    const longest = testResults
      .toSorted((a, b) => b.perfStats.runtime - a.perfStats.runtime)
      .slice(0, 5)
      .map(({ testFilePath, perfStats }) => {
        return `  ${Math.round(perfStats.runtime / 1000)} s  ${relative('.', testFilePath)}\n`;
      });
    process.stderr.write(
      `\nThe quick suite took ${seconds} s, and should take under ${TARGET_SECONDS} s. Its longest files:\n` +
        longest.join('') +
        'Speed them up, or add them to LONG_TESTS in tests/support/jest/suites.js.\n',
    );
  }
};
