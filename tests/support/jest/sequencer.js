const { default: Sequencer } = require('@jest/test-sequencer');

const isQuick = ({ context }) => context.config.displayName.name === 'quick';

/**
 * Runs the quick suite last, so that no worker is left alone with a long file. On a clean clone jest
 * knows no timings and goes by size, and some of the longest files are small.
 */
module.exports = class QuickLastSequencer extends Sequencer {
  sort(tests) {
    return super.sort(tests).sort((a, b) => isQuick(a) - isQuick(b));
  }
};
