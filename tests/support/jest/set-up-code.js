const { build } = require('./build');

/** Solver threads and the command line run from dist, where jest's own transform does not reach. */
module.exports = () => build('code');
