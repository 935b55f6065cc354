import { fork } from 'node:child_process';
import { availableParallelism, cpus, totalmem } from 'node:os';
import { join } from 'node:path';
import type { Measurement, Method, Result, Task } from './run';

const USES_ALL_CORES: Method[] = ['auto', 'cp-sat'];

function describeMachine(): string {
  const memory = Math.round(totalmem() / 2 ** 30);
  const processor = cpus()[0]?.model.trim() ?? process.arch;
  return `${processor}, ${availableParallelism()} cores, ${memory} GiB, Node.js ${process.version}`;
}

/** In a new process, so that no solve inherits warm code or another's peak memory. */
function measure(task: Task): Promise<Measurement> {
  const child = fork(join(__dirname, 'solve-process.js'), {
    stdio: ['ignore', 'ignore', 'inherit', 'ipc'],
  });
  // A re-plan first solves for the plan that it starts from.
  const patience =
    1.5 * task.run.limitSeconds + (task.source.variation?.kind === 'lateShip' ? 40 : 10);
  let measurement: Measurement | undefined;
  const end = (last: Measurement): void => {
    measurement ??= last;
    child.kill('SIGKILL');
  };
  const deadline = setTimeout(
    () => end({ failure: `No answer after ${patience} s.` }),
    patience * 1000,
  );
  child.once('message', end);
  child.send(task);
  return new Promise((resolve) => {
    child.once('close', (code, signal) => {
      clearTimeout(deadline);
      resolve(measurement ?? { failure: `The process ended with ${signal ?? code}.` });
    });
  });
}

/** With `pairs`, one-thread solves run two at a time, after those that have the machine alone. */
export async function runTasks(
  tasks: Task[],
  pairs: boolean,
  record: (result: Result) => void,
): Promise<void> {
  const machine = describeMachine();
  const drain = async (queue: Task[], paired: boolean): Promise<void> => {
    for (let task = queue.shift(); task; task = queue.shift()) {
      record({ ...task.run, ...(await measure(task)), machine, paired });
    }
  };
  const alone = tasks.filter(({ run }) => !pairs || USES_ALL_CORES.includes(run.method));
  const shared = tasks.filter((task) => !alone.includes(task));
  await drain(alone, false);
  await Promise.all([drain(shared, true), drain(shared, true)]);
}
