import type { SolveOptions } from '../options';
import { priceByEnumeration } from '../search/column-generation';
import { highsRuntime } from '../search/highs';
import type { Search } from '../search/search';
import { solveByAuto } from './auto';
import { solveByPaper } from './paper';

/** Improves a search's first plan by the method that the options name. */
export async function runMethod(search: Search, options: SolveOptions): Promise<void> {
  const { method = 'auto' } = options;
  if (method === 'fcfs' || search.isOver) return;
  const highs = await highsRuntime();
  if (method === 'paper') solveByPaper(search, highs, priceByEnumeration);
  else solveByAuto(search, highs);
}
