const { setTimeout: sleep } = require('node:timers/promises');
const { createClient } = require('graphql-ws');
const WebSocket = require('ws');
const { cancelRun, startRun, untilState } = require('./runs');

const PROGRESS = `subscription ($runId: ID!) {
  solveProgress(runId: $runId) { sequence state elapsedSeconds masterObjective lowerBound bestCost columns }
}`;

/** Follows one live run over `count` WebSockets, and compares what each got with what was stored. */
async function measureSubscribers(service, key, terminalId, { count, seconds }) {
  const clients = Array.from({ length: count }, () =>
    createClient({
      url: service.url.replace('http', 'ws'),
      webSocketImpl: WebSocket,
      connectionParams: { authorization: `Bearer ${key}` },
      lazy: false,
      retryAttempts: 0,
    }),
  );
  await Promise.all(
    clients.map((client) => new Promise((resolve) => client.on('connected', resolve))),
  );

  const runId = await startRun(service, { terminalId, timeLimitSeconds: 600 });
  const streams = clients.map(async (client) => {
    const sequences = [];
    for await (const { data } of client.iterate({ query: PROGRESS, variables: { runId } })) {
      sequences.push(data.solveProgress.sequence);
    }
    await client.dispose();
    return sequences;
  });
  await untilState(service, runId, 'RUNNING');
  await sleep(seconds * 1000);

  const asked = performance.now();
  await cancelRun(service, runId);
  const cancelMs = Math.round(performance.now() - asked);
  const received = await Promise.all(streams);
  const lastEndedMs = Math.round(performance.now() - asked);

  const events = await service.db.solveEvent.count({ where: { runId } });
  const isWhole = (sequences) =>
    sequences.length === events && sequences.every((sequence, index) => sequence === index + 1);
  return {
    subscribers: count,
    events,
    whole: received.filter(isWhole).length,
    cancelMs,
    lastEndedMs,
  };
}

module.exports = { measureSubscribers };
