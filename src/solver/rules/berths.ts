/**
 * The rules about a call at a berth: which berths are long and deep enough for it, and how long
 * mooring and lashing take.
 */
import type { Berth, Call, Terminal } from '../problem';
import { depthAlong, METRE_TOLERANCE, positionsAlong, vesselStretch } from './places';
import { deeperDraftOf, isDeepEnough } from './tide';

export type Misfit = 'NOT_LISTED' | 'LENGTH_UNKNOWN' | 'TOO_SHORT' | 'TOO_SHALLOW';

/** A terminal, as far as it limits drafts. */
export interface Depths extends Pick<Terminal, 'channelDepth'> {
  berths: Pick<Berth, 'depth' | 'shallows'>[];
}

/** Whether any depth is stated, which a call without a draft would pass unchecked. */
export function statesDepth({ channelDepth, berths }: Depths): boolean {
  return (
    channelDepth !== undefined ||
    berths.some(({ depth, shallows = [] }) => depth !== undefined || shallows.length > 0)
  );
}

/** The depth that a call needs alongside, where the tide does not count; undefined without a draft. */
export function berthDepthNeeded(call: Call, terminal: Terminal): number | undefined {
  const draft = deeperDraftOf(call);
  return draft === undefined ? undefined : draft + (terminal.underKeelClearance ?? 0);
}

/** Why a call may never use a berth; undefined if it may. Pins and closures are judged apart. */
export function berthMisfit(call: Call, berth: Berth, terminal: Terminal): Misfit | undefined {
  if (call.berths && !call.berths.includes(berth.name)) return 'NOT_LISTED';
  if (berth.continuous && call.vessel.length === undefined) return 'LENGTH_UNKNOWN';
  if ((berth.length ?? Infinity) < (call.vessel.length ?? 0)) return 'TOO_SHORT';
  return deepEnoughPositions(call, berth, terminal).length > 0 ? undefined : 'TOO_SHALLOW';
}

/** Where a call may lie at a berth, by its pin too. `[undefined]` is the whole of a discrete berth. */
export function positionsFor(call: Call, berth: Berth, terminal: Terminal): (number | undefined)[] {
  const { alongside, pin } = call;
  if (alongside) return alongside.berth === berth.name ? [alongside.position] : [];
  if ((pin?.berth ?? berth.name) !== berth.name || berthMisfit(call, berth, terminal)) return [];
  return deepEnoughPositions(call, berth, terminal).filter(
    (position = 0) => Math.abs((pin?.position ?? position) - position) <= METRE_TOLERANCE,
  );
}

function deepEnoughPositions(call: Call, berth: Berth, terminal: Terminal): (number | undefined)[] {
  const needed = berthDepthNeeded(call, terminal) ?? -Infinity;
  return positionsAlong(berth, call).filter((position) =>
    isDeepEnough(depthAlong(berth, vesselStretch(call.vessel.length, position)), needed),
  );
}

export function mooringMinutesOf(call: Call, terminal: Terminal): number {
  return call.mooringMinutes ?? terminal.mooringMinutes ?? 0;
}

export function lashingMinutesOf(call: Call, terminal: Terminal): number {
  return call.lashingMinutes ?? terminal.lashingMinutes ?? 0;
}
