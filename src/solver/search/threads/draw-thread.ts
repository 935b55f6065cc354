/** The entry point of an extra thread in a search on draws. It answers each turn with the plan that it ended on. */
import { parentPort, workerData } from 'node:worker_threads';
import { Budget } from '../budget';
import { DrawSearch, type DrawTask } from '../simulated/draw-search';
import type { TurnRequest } from './draw-threads';

const { task, thread } = workerData as { task: DrawTask; thread: number };
const search = new DrawSearch(task, Budget.of({ seconds: Infinity }), thread);

parentPort?.on('message', ({ turn, start, deadline, work }: TurnRequest) => {
  const budget = Budget.of({ seconds: (deadline - Date.now()) / 1000, work });
  parentPort?.postMessage(search.staysOf(search.take(turn, search.planOf(start), budget)));
});
