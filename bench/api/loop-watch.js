// Loaded into the service. Asked over IPC, it tells the event loop's worst delay since it was last asked.
const { existsSync, readFileSync } = require('node:fs');
const { isMainThread } = require('node:worker_threads');

const TICK_MS = 5;
/** On Linux, this begins with the nanoseconds for which the thread has run. */
const SCHEDSTAT = '/proc/thread-self/schedstat';
const cpuMs = existsSync(SCHEDSTAT)
  ? () => parseInt(readFileSync(SCHEDSTAT, 'utf8')) / 1e6
  : () => NaN;

if (isMainThread && process.send) {
  let worst = { clock: 0, cpu: 0 };
  let last = { clock: performance.now(), cpu: cpuMs() };
  setInterval(() => {
    const now = { clock: performance.now(), cpu: cpuMs() };
    worst.clock = Math.max(worst.clock, now.clock - last.clock - TICK_MS);
    worst.cpu = Math.max(worst.cpu, now.cpu - last.cpu);
    last = now;
  }, TICK_MS).unref();
  process.on('message', () => {
    process.send(worst);
    worst = { clock: 0, cpu: 0 };
  });
  process.channel.unref();
}
