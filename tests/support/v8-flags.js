const { join } = require('node:path');

/**
 * These make Node.js wait longer before it optimises a function. A test's solves are short, and each
 * thread or process starts cold, so optimising eagerly costs more processor time than it saves.
 * V8's flags differ between versions, and Node.js refuses to start with one that it does not know.
 */
const LATER_OPTIMISING = {
  20: '--interrupt-budget=600000',
  22: '--invocation-count-for-turbofan=15000',
  24: '--invocation-count-for-turbofan=15000',
}[parseInt(process.versions.node)];

const V8_FLAGS = LATER_OPTIMISING ? [LATER_OPTIMISING, '--wasm-tiering-budget=100000000'] : [];

/** With this in its environment, Node.js 22 or later reuses what earlier processes have compiled. */
const CODE_CACHE = {
  NODE_COMPILE_CACHE: join(__dirname, '..', '..', 'node_modules', '.cache', 'compiled'),
};

module.exports = { CODE_CACHE, V8_FLAGS };
