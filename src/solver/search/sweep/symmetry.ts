/**
 * Symmetry breaking for the sweep. Calls with the same columns and penalty can trade places in any
 * plan, and the sweep would try every order of them. It need only try one, so each such call waits
 * until the one before it has started.
 */
import type { Column } from '../../model/column';
import { holdTheSame } from '../../resources/holds';
import type { Pool } from '../pool';

/**
 * For each call, the last interchangeable call before it, or -1. A pair that is missed only costs
 * time.
 */
export function symmetricPredecessors({ calls, columns }: Pool): Int32Array {
  const predecessors = new Int32Array(calls.length).fill(-1);
  const latest = new Map<string, number>();
  columns.forEach((own, call) => {
    const key = `${calls[call].penalty} ${own.length} ${own.at(0)?.start} ${own.at(-1)?.cost}`;
    const other = latest.get(key);
    if (
      other !== undefined &&
      own.every((column, at) => isInterchangeable(column, columns[other][at]))
    )
      predecessors[call] = other;
    latest.set(key, call);
  });
  return predecessors;
}

function isInterchangeable(a: Column, b: Column): boolean {
  return a.cost === b.cost && holdTheSame(a, b);
}
