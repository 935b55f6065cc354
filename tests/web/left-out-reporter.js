const { leavesOutBrowserTests } = require('./chromium');

/** Speaks after jest's own summary, where it will be read. */
module.exports = class LeftOutReporter {
  onRunComplete() {
    if (!leavesOutBrowserTests()) return;
    process.stderr.write(
      '\nThe browser tests in tests/web were LEFT OUT, because no Chromium was found.\n' +
        'To run them, install Chromium, or set CHROMIUM_PATH to a Chromium or Chrome program.\n',
    );
  }
};
