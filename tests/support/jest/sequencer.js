const { default: Sequencer } = require('@jest/test-sequencer');

/** Files that are small, and take long. */
const SMALL_AND_LONG = /(real-quay|worker|commands|tutorial)\.test\.ts$/;

function rank({ context, path }) {
  if (context.config.displayName.name === 'quick') return 2;
  return SMALL_AND_LONG.test(path) ? 0 : 1;
}

/**
 * Runs long files first and the quick suite last, so that no worker is left alone with a long file.
 * On a clean clone jest knows no timings, and goes by size.
 */
module.exports = class LongFirstSequencer extends Sequencer {
  sort(tests) {
    return super.sort(tests).sort((a, b) => rank(a) - rank(b));
  }
};
