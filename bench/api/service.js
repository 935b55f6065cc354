const { spawn } = require('node:child_process');
const { once } = require('node:events');
const { mkdtempSync, rmSync } = require('node:fs');
const http = require('node:http');
const { tmpdir } = require('node:os');
const { join } = require('node:path');
const { json } = require('node:stream/consumers');
const { openDatabase } = require('../../dist/db/open-database');

const ADMIN_KEY = 'benchmark-admin-key';
const agent = new http.Agent({ keepAlive: true });

/** `quayplan serve` with its worker, as a process of its own on a throw-away embedded database. */
async function startService() {
  const dataDir = mkdtempSync(join(tmpdir(), 'quayplan-bench-'));
  const child = spawn(process.execPath, [require.resolve('../../dist/cli/main.js'), 'serve'], {
    stdio: ['ignore', 'pipe', 'inherit'],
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
async function ask(url, key, query, variables) {
  const headers = { authorization: `Bearer ${key}`, 'content-type': 'application/json' };
  const request = http.request(url, { method: 'POST', agent, headers });
  const [response] = await once(request.end(JSON.stringify({ query, variables })), 'response');
  const { data, errors } = await json(response);
  if (errors) throw new Error(JSON.stringify(errors));
  return Object.values(data)[0];
}

module.exports = { startService };
