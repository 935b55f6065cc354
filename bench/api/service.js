const { fork } = require('node:child_process');
const { once } = require('node:events');
const { mkdtempSync, rmSync } = require('node:fs');
const http = require('node:http');
const { tmpdir } = require('node:os');
const { join } = require('node:path');
const { buffer, json } = require('node:stream/consumers');
const { openDatabase } = require('../../dist/db/open-database');

const ADMIN_KEY = 'benchmark-admin-key';
const agent = new http.Agent({ keepAlive: true });

/** `quayplan serve` with its worker, as a process of its own on a throw-away embedded database. */
async function startService() {
  const dataDir = mkdtempSync(join(tmpdir(), 'quayplan-bench-'));
  const child = fork(require.resolve('../../dist/cli/main.js'), ['serve'], {
    execArgv: [...process.execArgv, '--require', require.resolve('./loop-watch')],
    stdio: ['ignore', 'pipe', 'inherit', 'ipc'],
    env: {
      PORT: '0',
      QUAYPLAN_DATA_DIR: dataDir,
      QUAYPLAN_ADMIN_KEY: ADMIN_KEY,
      QUAYPLAN_EXAMPLE: 'false',
      QUAYPLAN_LOG_LEVEL: 'warn',
      QUAYPLAN_DRAIN_SECONDS: '0',
      QUAYPLAN_MAX_REQUESTS_PER_MINUTE: '10000000',
    },
  });
  const exited = once(child, 'exit');
  const [banner] = await Promise.race([once(child.stdout, 'data'), exited]);
  const url = /http:\S+\/graphql/.exec(banner)?.[0];
  if (!url) throw new Error('The service did not start.');
  const database = await openDatabase({ dataDir });

  return {
    url,
    db: database.db,
    ask: (query, variables, key = ADMIN_KEY) => ask(url, key, query, variables),
    /** A request that is written out now and sent later, so that the benchmark does not stall itself. */
    prepare(query, variables) {
      const body = Buffer.from(JSON.stringify({ query, variables }));
      return async () => check(await send(url, ADMIN_KEY, body));
    },
    get: async (path) => check(await send(new URL(path, url), ADMIN_KEY)),
    /** Subscribes, and discards what comes until `end`. */
    async follow(query, variables) {
      const body = JSON.stringify({ query, variables });
      const response = await send(`${url}/stream`, ADMIN_KEY, body);
      let refusal;
      response.on('data', (chunk) => chunk.includes('"errors"') && (refusal = String(chunk)));
      return {
        end() {
          response.destroy();
          if (refusal) throw new Error(refusal);
        },
      };
    },
    /** Of the service's event loop since the last call, in milliseconds of the clock and of its thread's CPU time. */
    async worstDelay() {
      child.send('worst delay');
      return (await once(child, 'message'))[0];
    },
    async stop() {
      agent.destroy();
      await database.close();
      child.kill('SIGTERM');
      await exited;
      rmSync(dataDir, { recursive: true });
    },
  };
}

/** Over node:http, which takes less from the cores that it shares with the service than fetch does. */
async function send(url, key, body) {
  const headers = { authorization: `Bearer ${key}`, 'content-type': 'application/json' };
  const request = http.request(url, { method: body ? 'POST' : 'GET', agent, headers });
  return (await once(request.end(body), 'response'))[0];
}

/** Throws if an answer has errors. It does not parse it, since it may be large. */
async function check(response) {
  const body = await buffer(response);
  if (response.statusCode !== 200 || body.includes('"errors":[{'))
    throw new Error(body.toString('utf8', 0, 1000));
}

async function ask(url, key, query, variables) {
  const { data, errors } = await json(await send(url, key, JSON.stringify({ query, variables })));
  if (errors) throw new Error(JSON.stringify(errors));
  return Object.values(data)[0];
}

module.exports = { startService };
