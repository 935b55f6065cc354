const { build } = require('./build');

/** The browser loads the dashboard from dist/web. */
module.exports = () => build('dashboard');
