// jest would load the product and its packages anew for every test file, and Node.js would then
// optimise them anew, which takes longer than most files' tests. Here only the tests and their helpers
// load in jest's sandbox. The product loads from dist, by Node.js's own `require`, once a worker.
const { AsyncLocalStorage } = require('node:async_hooks');
const { isBuiltin } = require('node:module');
const { dirname, join, relative, resolve, sep } = require('node:path');
const { default: Runtime } = require('jest-runtime');

const ROOT = join(__dirname, '..', '..', '..');

/** The sandbox has copies of these, whose instances would fail the product's `instanceof`. */
const SHARED_CLASSES = { Date, Error, Map, Set, Float64Array, Int32Array };

module.exports = class SharingRuntime extends Runtime {
  #shares;

  constructor(config, environment, ...rest) {
    super(config, environment, ...rest);
    const { collectCoverage, runInBand, watch, watchAll } = rest.at(-1);
    // Coverage needs jest's own loading, and so does a process that outlives an edit.
    this.#shares = !collectCoverage && !(runInBand && (watch || watchAll));
    if (!this.#shares) return;
    Object.assign(environment.global, SHARED_CLASSES);
    environment.global.process.env = process.env;
  }

  requireModuleOrMock(from, name) {
    const shared = this.#shares && sharedModule(from, name);
    return shared ? require(shared) : super.requireModuleOrMock(from, name);
  }

  teardown() {
    super.teardown();
    for (const storage of usedStorages) storage.disable();
    usedStorages.clear();
  }
};

/** What Node.js should load for an import, if the import is of the product or of a package. */
function sharedModule(from, name) {
  const isOurs = !relative(ROOT, from).split(sep).includes('node_modules');
  if (!isOurs || isBuiltin(name) || name.startsWith('@jest/')) return undefined;
  if (!name.startsWith('.')) return name;
  const [folder, ...rest] = relative(ROOT, resolve(dirname(from), name)).split(sep);
  return folder === 'src' || folder === 'dist' ? join(ROOT, 'dist', ...rest) : undefined;
}

// jest makes an AsyncLocalStorage for each file and never disables it. Each one slows every later
// promise in the worker, and keeps its file's sandbox in memory.
const usedStorages = new Set();
const { run } = AsyncLocalStorage.prototype;
AsyncLocalStorage.prototype.run = function (...args) {
  usedStorages.add(this);
  return run.apply(this, args);
};
