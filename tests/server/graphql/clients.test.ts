// The API as other people's code reads it: two caching clients, and the GraphQL over HTTP audit.
import { readFileSync } from 'node:fs';
import { ApolloClient, HttpLink, InMemoryCache } from '@apollo/client';
import { Client, fetchExchange } from '@urql/core';
import { cacheExchange } from '@urql/exchange-graphcache';
import { parse } from 'graphql';
import { auditServer } from 'graphql-http';
import { packagePath } from '../../../src/db/package-path';
import { at, call, harbour, utc } from '../../resolvers/harbour';
import { useService } from '../../support/service';
import { eventsOf, importTerminal, readRun, startRun } from '../../support/solves';

const service = useService();
const IMO = '9074729';

/** Runs the setting that the docs give for a client. */
function documentedSetting(client: string) {
  const docs = readFileSync(packagePath('docs', 'api.md'), 'utf8');
  const [, code] = new RegExp(`^\\| ${client} +\\| \`(.+)\``, 'm').exec(docs)!;
  return new Function('InMemoryCache', 'cacheExchange', `return ${code}`)(
    InMemoryCache,
    cacheExchange,
  );
}

interface CachingClient {
  send(operation: string): Promise<unknown>;
  /** What a page that has made this query now shows. */
  cached(query: string): any;
}

function apollo(cache): CachingClient {
  const link = new HttpLink({ uri: `${service.url}/graphql`, headers: service.client().headers });
  const client = new ApolloClient({ cache, link });
  return {
    send: (text) =>
      text.startsWith('mutation')
        ? client.mutate({ mutation: parse(text) })
        : client.query({ query: parse(text), fetchPolicy: 'network-only' }),
    cached: (text) => client.readQuery({ query: parse(text) }),
  };
}

function urql(cache): CachingClient {
  const client = new Client({
    url: `${service.url}/graphql`,
    exchanges: [cache, fetchExchange],
    fetchOptions: { headers: service.client().headers },
  });
  return {
    async send(text) {
      const { error } = await (text.startsWith('mutation')
        ? client.mutation(text, {})
        : client.query(text, {}, { requestPolicy: 'network-only' }));
      if (error) throw error;
    },
    cached: (text) => client.readQuery(text, {}, { requestPolicy: 'cache-only' })?.data,
  };
}

/** Shows a call, moves its ETA, and then shows the published plan, whole and for that one vessel. */
async function pageAfterAnEdit(client: CachingClient) {
  const api = service.client();
  const calls = [call('A', { vessel: { name: 'Ship A', imo: IMO } }), call('B')];
  const terminalId = await importTerminal(api, harbour({ calls }));
  const runId = await startRun(api, terminalId, { method: 'FCFS' });
  await eventsOf(api, runId);
  const { schedule } = await readRun(api, runId);
  await api.data(`mutation { publishSchedule(input: { scheduleId: "${schedule.id}" }) { id } }`);
  const { id } = await service.db.call.findFirstOrThrow({ where: { terminalId, reference: 'A' } });

  const fields = '{ id cacheKey eta }';
  const plan = (narrowed = '') => `{ publishedPlan(terminalId: "${terminalId}" ${narrowed}) {
    id cacheKey assignments { id cacheKey call ${fields} } } }`;
  const live = `{ call(id: "${id}") ${fields} }`;
  await client.send(live);
  await client.send(`mutation { updateCall(id: "${id}", input: { eta: "${at(5)}" }) ${fields} }`);
  await client.send(plan());
  await client.send(plan(`imo: "${IMO}"`));
  const { assignments } = client.cached(plan()).publishedPlan;
  return {
    liveEta: client.cached(live).call.eta,
    plannedEta: assignments.find((stay) => stay.call.id === id).call.eta,
    stays: assignments.length,
  };
}

describe.each([
  ['Apollo Client', apollo, () => new InMemoryCache()],
  ['urql', urql, () => cacheExchange({})],
])('%s', (name, clientWith, cacheById) => {
  test('with the documented setting, keeps a call apart from its copy, and a plan from a part of it', async () => {
    const page = await pageAfterAnEdit(clientWith(documentedSetting(name)));
    expect(page).toEqual({ liveEta: utc(5), plannedEta: utc(2), stays: 2 });
  });

  test('needs that setting: by id, the old ETA comes back and the plan loses a stay', async () => {
    const page = await pageAfterAnEdit(clientWith(cacheById()));
    expect(page).toEqual({ liveEta: utc(2), plannedEta: utc(2), stays: 1 });
  });
});

test('the graphql-http audit passes, but for the status codes that Apollo Server chooses', async () => {
  const results = await auditServer({
    url: `${service.url}/graphql`,
    fetchFn: (url, init: RequestInit = {}) =>
      fetch(url, { ...init, headers: { ...init.headers, ...service.client().headers } }),
  });
  expect(results).toHaveLength(61);
  const failed = results.filter(({ status }) => status !== 'ok');
  expect(failed.map(({ name }) => name)).toEqual([
    'SHOULD use 200 status code on document parsing failure when accepting application/json',
    'SHOULD use 200 status code on document validation failure when accepting application/json',
    'SHOULD use a status code of 200 on variable coercion failure when accepting application/json',
  ]);
});
