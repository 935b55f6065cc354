/**
 * Writes numbers, lists and times for the solver's reasons and warnings, so that they all read
 * alike.
 */
import type { TerminalModel } from '../model/call-model';
import { formatLocal } from '../rules/grid';

const MOST_NAMED = 6;

/** To the centimetre, with at least one decimal. */
export function metres(value: number): string {
  return `${value.toFixed(2).replace(/0$/, '')} m`;
}

export function figure(value: number): string {
  return String(Number(value.toFixed(2)));
}

export function counted(count: number, thing: string): string {
  return `${count} ${thing}${count === 1 ? '' : 's'}`;
}

export function listed(names: string[]): string {
  const shown =
    names.length > MOST_NAMED + 1
      ? [...names.slice(0, MOST_NAMED), `${names.length - MOST_NAMED} more`]
      : names;
  return shown.length < 2 ? shown.join('') : `${shown.slice(0, -1).join(', ')} and ${shown.at(-1)}`;
}

export function localTime({ grid, problem }: TerminalModel, boundary: number): string {
  return formatLocal(grid.time(boundary), problem.terminal.timeZone);
}
