import type { Quay } from '../model/call-model';
import { deeperDraftOf } from '../rules/tide';
import { listed, localTime, metres } from './words';

/** A warning, if the tide rule applies at boundaries that no readings cover. */
export function missingTideWarnings(quay: Quay): string[] {
  const { problem, grid, gates, opening } = quay;
  const { channelDepth } = problem.terminal;
  if (
    channelDepth === undefined ||
    problem.calls.every((call) => deeperDraftOf(call) === undefined)
  )
    return [];
  const gaps: [number, number][] = [];
  for (let boundary = opening; boundary <= grid.slots; boundary++) {
    if (gates.channel.tideAt(grid.time(boundary)) !== undefined) continue;
    const last = gaps.at(-1);
    if (last?.[1] === boundary - 1) last[1] = boundary;
    else gaps.push([boundary, boundary]);
  }
  if (gaps.length === 0) return [];
  const spans = gaps.map(([from, to]) =>
    from === to
      ? `at ${localTime(quay, from)}`
      : `from ${localTime(quay, from)} to ${localTime(quay, to)}`,
  );
  return [
    `Tide readings are missing ${listed(spans)}. Only vessels that pass at chart datum, in ${metres(channelDepth)}, move then.`,
  ];
}
