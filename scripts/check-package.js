// npm run check:package           installs the tarball in an empty folder, and uses it as a customer would
// npm run check:package -- --git  the same from this repository's git URL, which installs the last commit
const assert = require('node:assert/strict');
const { execFileSync, spawn } = require('node:child_process');
const { once } = require('node:events');
const fs = require('node:fs');
const { tmpdir } = require('node:os');
const { join } = require('node:path');
const { createInterface } = require('node:readline');
const { pathToFileURL } = require('node:url');
const { createClient } = require('graphql-ws');
const WebSocket = require('ws');

const ROOT = join(__dirname, '..');
const TIMEOUT_MS = 120_000;

const TYPED_PROGRAM = `
  import { readFileSync } from 'node:fs';
  import { checkPlan, parseProblem, type Schedule, solve } from 'quayplan';
  const text = readFileSync('node_modules/quayplan/examples/yangshan-week.json', 'utf8');
  const problem = parseProblem(JSON.parse(text));
  const schedule: Schedule = await solve(problem, { timeLimitSeconds: 1 });
  // @ts-expect-error The types are real ones.
  export const wrong: string = schedule.cost;
  console.log(checkPlan(problem, schedule).valid);`;

function run(cwd, program, ...args) {
  return execFileSync(program, args, { cwd, encoding: 'utf8', stdio: 'pipe' });
}

function install(folder, fromGit) {
  let source = `git+${pathToFileURL(ROOT)}`;
  if (!fromGit) {
    run(ROOT, 'npm', 'pack', '--pack-destination', folder);
    source = join(folder, fs.readdirSync(folder)[0]);
  }
  fs.writeFileSync(join(folder, 'package.json'), '{ "private": true }');
  // A git URL is built by its own install script. A tarball must work without any.
  run(folder, 'npm', 'install', '--prefer-offline', `--ignore-scripts=${!fromGit}`, source);
}

function useLibrary(folder) {
  fs.writeFileSync(join(folder, 'use.mts'), TYPED_PROGRAM);
  const types = ['--typeRoots', join(ROOT, 'node_modules', '@types'), '--types', 'node'];
  const tsc = join(ROOT, 'node_modules', 'typescript-native', 'bin', 'tsc');
  run(folder, process.execPath, tsc, '--strict', '--module', 'node20', ...types, 'use.mts');
  assert.equal(run(folder, process.execPath, 'use.mjs'), 'true\n');
}

async function signInLink(serve) {
  for await (const line of createInterface({ input: serve.stdout })) {
    const link = /(http:\S+)\/#key=(\S+)/.exec(line);
    if (link) return { url: link[1], key: link[2] };
  }
  throw new Error('quayplan serve ended without a sign-in link.');
}

async function solveThroughApi({ url, key }, problem) {
  const client = createClient({
    url: `${url.replace('http', 'ws')}/graphql`,
    webSocketImpl: WebSocket,
    connectionParams: { authorization: `Bearer ${key}` },
  });
  async function lastAnswer(query, variables) {
    let answer;
    for await (const { data, errors } of client.iterate({ query, variables })) {
      assert.equal(errors, undefined);
      [answer] = Object.values(data);
    }
    return answer;
  }
  const terminal = await lastAnswer(
    'mutation ($problem: JSON!) { importProblem(problem: $problem) { id } }',
    { problem },
  );
  const { id } = await lastAnswer(
    `mutation { startSolve(input: { terminalId: "${terminal.id}", timeLimitSeconds: 2 }) { id } }`,
  );
  const { state } = await lastAnswer(`subscription { solveProgress(runId: "${id}") { state } }`);
  assert.equal(state, 'SUCCEEDED');
  const { schedule } = await lastAnswer(
    `{ solveRun(id: "${id}") { schedule { assignments { berthing } } } }`,
  );
  assert.equal(schedule.assignments.length, problem.calls.length);
}

async function openDashboard({ url }) {
  const page = await (await fetch(url)).text();
  const [, script] = /<script[^>]* src="([^"]+)"/.exec(page);
  const { headers } = await fetch(new URL(script, url));
  assert.match(headers.get('content-type'), /javascript/);
}

async function useService(folder) {
  const serve = spawn(join(folder, 'node_modules', '.bin', 'quayplan'), ['serve'], {
    cwd: folder,
    env: {
      PATH: process.env.PATH,
      PORT: '0',
      QUAYPLAN_DATA_DIR: join(folder, 'data'),
      QUAYPLAN_LOG_LEVEL: 'warn',
    },
    stdio: ['ignore', 'pipe', 'inherit'],
    timeout: TIMEOUT_MS,
  });
  const exited = once(serve, 'exit');
  try {
    const service = await signInLink(serve);
    const example = join(folder, 'node_modules', 'quayplan', 'examples', 'yangshan-week.json');
    await solveThroughApi(service, require(example));
    await openDashboard(service);
  } finally {
    serve.kill();
    await exited;
  }
  assert.equal(serve.exitCode, 0);
}

async function main() {
  const folder = fs.mkdtempSync(join(tmpdir(), 'quayplan-package-'));
  // As root, PostgreSQL runs as another user, who must be able to reach the data.
  fs.chmodSync(folder, 0o755);
  try {
    install(folder, process.argv.includes('--git'));
    useLibrary(folder);
    await useService(folder);
    console.log('The installed package solves as a library and as a service, with its dashboard.');
  } finally {
    fs.rmSync(folder, { recursive: true, force: true });
  }
}

main().catch((error) => {
  console.error(error.stdout ?? '', error);
  process.exitCode = 1;
});
