/**
 * These make Node.js wait longer before it optimises a function. A test's solves are short, and each
 * thread or process starts cold, so optimising eagerly costs more processor time than it saves.
 * V8's flags differ between versions, and Node.js refuses to start with one that it does not know.
 */
const V8_FLAGS = process.version.startsWith('v20.')
  ? ['--interrupt-budget=600000', '--wasm-tiering-budget=100000000']
  : [];

module.exports = { V8_FLAGS };
