/**
 * The rules about a call at a berth: which berths are long and deep enough for it, and how long
 * mooring and lashing take.
 */
import type { Berth, Call, Terminal } from '../problem';
import { deeperDraftOf, isDeepEnough } from './tide';

export type Misfit = 'NOT_LISTED' | 'TOO_SHORT' | 'TOO_SHALLOW';

/** The depth that a call needs alongside, where the tide does not count; undefined without a draft. */
export function berthDepthNeeded(call: Call, terminal: Terminal): number | undefined {
  const draft = deeperDraftOf(call);
  return draft === undefined ? undefined : draft + (terminal.underKeelClearance ?? 0);
}

/** Why a call may never use a berth; undefined if it may. Pins and closures are judged apart. */
export function berthMisfit(call: Call, berth: Berth, terminal: Terminal): Misfit | undefined {
  if (call.berths && !call.berths.includes(berth.name)) return 'NOT_LISTED';
  if ((berth.length ?? Infinity) < (call.vessel.length ?? 0)) return 'TOO_SHORT';
  const needed = berthDepthNeeded(call, terminal) ?? -Infinity;
  return isDeepEnough(berth.depth ?? Infinity, needed) ? undefined : 'TOO_SHALLOW';
}

export function mooringMinutesOf(call: Call, terminal: Terminal): number {
  return call.mooringMinutes ?? terminal.mooringMinutes ?? 0;
}

export function lashingMinutesOf(call: Call, terminal: Terminal): number {
  return call.lashingMinutes ?? terminal.lashingMinutes ?? 0;
}
