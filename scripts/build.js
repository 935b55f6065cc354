// node scripts/build.js TARGET...  brings the targets up to date, and skips every step that already is.
//
// npm runs a build on install, start, test and pack, and jest runs one before every test run, so
// a build with nothing to do must cost next to nothing. A step is up to date when its inputs and
// outputs have the same contents as after its last success. Timestamps are not trusted, because
// they miss a file that was edited while a step ran.
const { spawnSync } = require('node:child_process');
const { createHash } = require('node:crypto');
const fs = require('node:fs');
const path = require('node:path');

process.chdir(path.join(__dirname, '..'));

const CODE = [generateClient, copyPackageParts, transpileChangedFiles];
const SERVER = [generateClient, copyPackageParts, compileServer];

const TARGETS = {
  /** The Prisma client, in src/db/generated. */
  client: [generateClient],
  /** Runnable code in dist, as quickly as possible: types are neither checked nor declared. */
  code: CODE,
  /** The same, and schema.graphql. */
  schema: [...CODE, writeSchema],
  /** The same, and the dashboard in dist/web. */
  dashboard: [...CODE, writeSchema, generateWebTypes, bundleWeb],
  /** dist as it is shipped, from a strict tsc. */
  server: SERVER,
  /** Everything that is shipped. */
  all: [...SERVER, writeSchema, generateWebTypes, checkWebTypes, bundleWeb],
};

/** Inputs of every step: they choose the tools and their options. */
const TOOLING = ['package-lock.json', 'tsconfig.json', 'scripts/build.js'];
/** In node_modules, so that `npm ci` leads to a whole build. */
const RECORD_FILE = 'node_modules/.cache/quayplan-build.json';
const TSC_RECORD_FILE = 'dist/.tsbuildinfo';

function generateClient() {
  step('client', ['prisma/schema.prisma'], ['src/db/generated'], () =>
    // Prisma's command line would first download a native schema engine, which generating does
    // not use. Naming any existing file as that engine stops the download.
    run([program('prisma'), 'generate', '--no-hints'], {
      PRISMA_SCHEMA_ENGINE_BINARY: process.execPath,
      CHECKPOINT_DISABLE: '1',
    }),
  );
}

/**
 * The product needs only these files of these packages, which would add 85 MB to an install. They are
 * shipped in dist/node_modules, where Node.js looks first.
 */
const PACKAGE_PARTS = {
  '@prisma/client': [
    'runtime/client.js',
    'runtime/query_compiler_fast_bg.postgresql.js',
    'runtime/query_compiler_fast_bg.postgresql.wasm-base64.js',
  ],
  '@graphql-yoga/render-graphiql': ['esm/index.js', 'esm/graphiql.js'],
};

function copyPackageParts() {
  const files = Object.entries(PACKAGE_PARTS).flatMap(([name, parts]) =>
    ['package.json', 'LICENSE', ...parts].map((part) => `node_modules/${name}/${part}`),
  );
  step('package parts', [], ['dist/node_modules'], () => {
    fs.rmSync('dist/node_modules', { recursive: true, force: true });
    for (const file of files) fs.cpSync(file, `dist/${file}`);
  });
}

/** Even an incremental tsc takes seconds to load every type, whereas one file takes milliseconds. */
function transpileChangedFiles() {
  removeOutputsWithoutSource();
  for (const source of sources()) {
    const output = outputOf(source);
    step(source, [source], [output], () => {
      const ts = require('typescript');
      const { config } = ts.readConfigFile('tsconfig.json', ts.sys.readFile);
      const { outputText } = ts.transpileModule(fs.readFileSync(source, 'utf8'), {
        fileName: source,
        // The map lets a failing test name the line in src.
        compilerOptions: { ...config.compilerOptions, inlineSourceMap: true },
      });
      fs.mkdirSync(path.dirname(output), { recursive: true });
      fs.writeFileSync(output, outputText);
    });
  }
}

function compileServer() {
  const outputs = () => filesIn('dist').filter((file) => !isDashboard(file));
  step('server', ['src'], outputs, ({ outputsChanged }) => {
    // An incremental tsc trusts its own record, and would miss what others have done to dist.
    if (outputsChanged) fs.rmSync(TSC_RECORD_FILE, { force: true });
    removeOutputsWithoutSource();
    const compiled = sources().map((source) => [source, hashOfInputs([source])]);
    run([tsc(), '-p', 'tsconfig.json']);
    // So that a test run keeps these files, and does not transpile them again.
    for (const [source, inputs] of compiled) {
      record[source] = { inputs, outputs: hashOf([outputOf(source)]) };
    }
  });
}

function writeSchema() {
  step('schema', ['src', 'scripts/schema.js'], ['schema.graphql'], () =>
    run(['scripts/schema.js']),
  );
}

function generateWebTypes() {
  const operations = filesIn('web/src').filter((file) => file.endsWith('.graphql'));
  const inputs = ['schema.graphql', 'web/generate-types.js', ...operations];
  step('web types', inputs, ['web/src/generated'], () => run(['web/generate-types.js']));
}

/** The dashboard imports the chart, which imports from the solver. */
const WEB_SOURCES = ['web', 'src/chart', 'src/solver'];

function checkWebTypes() {
  step('web check', WEB_SOURCES, [], () => run([tsc(), '-p', 'web']));
}

function bundleWeb() {
  // Under jest NODE_ENV is "test", which would bundle React's development build.
  step('web bundle', WEB_SOURCES, ['dist/web'], () =>
    run([program('vite'), 'build', 'web'], { NODE_ENV: 'production' }),
  );
}

/** The output of a source that was moved or deleted would still load, and be shipped. */
function removeOutputsWithoutSource() {
  const wanted = new Set(sources().map(outputOf));
  for (const file of filesIn('dist')) {
    if (isDashboard(file) || file === TSC_RECORD_FILE) continue;
    if (!wanted.has(file.replace(/\.d\.ts$/, '.js'))) fs.rmSync(file);
  }
}

const sources = () => filesIn('src').filter((file) => /(?<!\.d)\.ts$/.test(file));
const outputOf = (source) => source.replace(/^src(.*)\.ts$/, 'dist$1.js');
const isDashboard = (file) => file.startsWith('dist/web/');

/** Does `work` unless it is up to date. `outputs` is a list of paths, or a function that gives one. */
function step(name, inputPaths, outputs, work) {
  const hashOfOutputs = () => hashOf(Array.isArray(outputs) ? outputs : outputs());
  const inputs = hashOfInputs(inputPaths);
  const outputsChanged = record[name]?.outputs !== hashOfOutputs();
  if (record[name]?.inputs === inputs && !outputsChanged) return;
  delete record[name];
  work({ outputsChanged });
  record[name] = { inputs, outputs: hashOfOutputs() };
}

const hashOfInputs = (paths) => toolingHash + hashOf(paths);

function hashOf(paths) {
  const hash = createHash('sha1');
  for (const file of paths.flatMap(filesIn)) hash.update(`${file}\0`).update(fs.readFileSync(file));
  return hash.digest('hex');
}

/** The files at or under a path, in a fixed order; none if it does not exist. */
function filesIn(start) {
  const found = fs.statSync(start, { throwIfNoEntry: false });
  if (!found?.isDirectory()) return found ? [start] : [];
  const names = fs.readdirSync(start).filter((name) => name !== 'node_modules');
  return names.sort().flatMap((name) => filesIn(`${start}/${name}`));
}

/** The script behind an installed package's command. */
function program(packageName, command = packageName) {
  const manifest = require.resolve(`${packageName}/package.json`);
  return path.join(path.dirname(manifest), require(manifest).bin[command]);
}

/** TypeScript 7 is six times as fast as 6, which stays for eslint and for `transpileModule`. */
const tsc = () => program('typescript-native', 'tsc');

/** Progress goes to standard error, as the standard output may be `npm pack`'s or jest's JSON. */
function run(args, environment) {
  const { status } = spawnSync(process.execPath, args, {
    stdio: ['ignore', process.stderr, process.stderr],
    env: { ...process.env, ...environment },
  });
  if (status !== 0) process.exit(status ?? 1);
}

function readRecord() {
  try {
    return JSON.parse(fs.readFileSync(RECORD_FILE, 'utf8'));
  } catch {
    return {};
  }
}

const toolingHash = hashOf(TOOLING);
/** By the name of each step, the hashes of its inputs and outputs after its last success. */
const record = readRecord();
process.on('exit', () => {
  fs.mkdirSync(path.dirname(RECORD_FILE), { recursive: true });
  // Builds with nothing to do may run side by side, and one that read half a record would start over.
  fs.writeFileSync(`${RECORD_FILE}.${process.pid}`, JSON.stringify(record));
  fs.renameSync(`${RECORD_FILE}.${process.pid}`, RECORD_FILE);
});

const targets = process.argv.slice(2);
if (targets.length === 0 || !targets.every((target) => Object.hasOwn(TARGETS, target))) {
  console.error(`Name one or more targets: ${Object.keys(TARGETS).join(', ')}.`);
  process.exit(2);
}
for (const target of targets) for (const each of TARGETS[target]) each();
