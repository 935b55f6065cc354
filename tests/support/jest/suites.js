// Sorts the test files into jest's projects. A new file is quick unless something here says
// otherwise, and the need for a database is read from its imports, so no list has to be kept up.
const { existsSync, readdirSync, readFileSync } = require('node:fs');
const { dirname, join, relative, sep } = require('node:path');

const ROOT = join(__dirname, '..', '..', '..');

const BROWSER_TESTS = /^tests\/web\//;

/** A test that imports one of these, itself or through its helpers, runs PostgreSQL. */
const DATABASE_MODULES = /^(tests\/support\/database\.ts$|src\/db\/embedded\/)/;

/** Tests that import no database, but take too long for the quick suite. */
const LONG_TESTS = [
  // Hundreds of random cases each.
  /\.property\.test\.ts$/,
  // Solves that use up their time limits.
  /^tests\/solver\/(solve|quay|simulated)\.test\.ts$/,
  // A new process for every command.
  /^tests\/cli\//,
  /^tests\/docs\/commands\.test\.ts$/,
  /^tests\/scripts\/build\.test\.ts$/,
];

const fromRoot = (path) => relative(ROOT, path).replaceAll(sep, '/');

/** Every test file, by its path from the project's root. */
function testFiles() {
  return readdirSync(join(ROOT, 'tests'), { recursive: true })
    .filter((name) => name.endsWith('.test.ts'))
    .map((name) => fromRoot(join(ROOT, 'tests', name)));
}

/** The project's own modules that a file loads. An import of types alone loads nothing. */
function importsOf(file) {
  const text = readFileSync(join(ROOT, file), 'utf8');
  return [...text.matchAll(/^(?:import|export) (?!type )[^;']*'(\.[^']*)';/gm)]
    .map(([, specifier]) => join(ROOT, dirname(file), `${specifier}.ts`))
    .filter((path) => existsSync(path))
    .map(fromRoot);
}

function needsDatabase(testFile) {
  const reached = new Set([testFile]);
  for (const file of reached) {
    if (DATABASE_MODULES.test(file)) return true;
    if (file.startsWith('tests/')) for (const next of importsOf(file)) reached.add(next);
  }
  return false;
}

function suiteOf(testFile) {
  if (BROWSER_TESTS.test(testFile)) return 'browser';
  const isLong = LONG_TESTS.some((pattern) => pattern.test(testFile));
  return isLong || needsDatabase(testFile) ? 'slow' : 'quick';
}

module.exports = { LONG_TESTS, suiteOf, testFiles };
