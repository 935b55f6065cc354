import type { Column } from '../../model/column';
import { holdTheSame } from '../../resources/holds';
import type { Pool } from '../pool';

/**
 * For each call, the last one before it that has the same columns and penalty, or -1. Such twins can
 * trade places in any plan, so a sweep need only try them in order.
 */
export function elderTwins({ calls, columns }: Pool): Int32Array {
  const elder = new Int32Array(calls.length).fill(-1);
  const latest = new Map<string, number>();
  columns.forEach((own, call) => {
    const key = `${calls[call].penalty} ${own.length} ${own.at(0)?.start} ${own.at(-1)?.cost}`;
    const other = latest.get(key);
    if (other !== undefined && own.every((column, at) => isAlike(column, columns[other][at])))
      elder[call] = other;
    latest.set(key, call);
  });
  return elder;
}

function isAlike(a: Column, b: Column): boolean {
  return a.cost === b.cost && holdTheSame(a, b);
}
