import { availableParallelism } from 'node:os';
import { mipPricer } from '../compact/mip-pricer';
import { solveCompact } from '../compact/solve-compact';
import type { SolveOptions } from '../options';
import { priceByEnumeration } from '../search/column-generation';
import { highsRuntime } from '../search/highs';
import type { Search } from '../search/search';
import { solveByAuto } from './auto';
import { Improvers } from './improvers';
import { solveByPaper } from './paper';

/** Improves a search's first plan by the method that the options name. */
export async function runMethod(search: Search, options: SolveOptions): Promise<void> {
  const { method = 'auto', pricing = 'enumeration', threads = availableParallelism() } = options;
  if (method === 'fcfs' || search.calls.length === 0 || search.budget.expired()) return;
  const highs = await highsRuntime();
  if (method === 'mip') return void search.warnings.push(...solveCompact(search, highs));
  if (method === 'paper')
    return solveByPaper(search, highs, pricing === 'mip' ? mipPricer(highs) : priceByEnumeration);
  const improvers = new Improvers(search, options, threads);
  try {
    solveByAuto(search, highs, improvers.count);
  } finally {
    await improvers.stop();
  }
}
