/**
 * The entry point of an extra thread. It builds its own copy of the model, waits for the first
 * shared plan, and improves it until it is told to stop.
 */
import { workerData } from 'node:worker_threads';
import { buildSlotModel } from '../../model/slot-model';
import { Budget } from '../budget';
import { Improvement } from '../heuristics/improvement';
import { QuayImprovement } from '../quay/quay-improvement';
import { Search } from '../search';
import type { ImproverTask } from './improvers';
import { sharePlan } from './shared-plan';

const { problem, rate, blocked, seed, seconds, memory } = workerData as ImproverTask;
const budget = Budget.of({ seconds });
const search = new Search(buildSlotModel(problem, rate, blocked), budget, seed);
const shared = sharePlan(search, memory);
while (search.incumbent.version === 0 && !search.isOver) shared.exchange();
if (!search.isOver)
  new (search.model.hasPlaces ? QuayImprovement : Improvement)(search).run(budget);
