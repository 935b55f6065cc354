const { build } = require('./build');

/** The tests, solver threads and the command line all run the product from dist. */
module.exports = () => build('code');
