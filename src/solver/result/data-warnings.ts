/** Warns of gaps in a problem's data that bear on any plan for it. */
import type { TerminalModel } from '../model/call-model';
import { deeperDraftOf } from '../rules/tide';
import { listed, localTime, metres } from './words';

export function dataWarnings(model: TerminalModel): string[] {
  return [...missingTideWarnings(model), ...unknownLengthWarnings(model)];
}

/** A warning, if a rule for long vessels has had to spare some whose length is not known. */
function unknownLengthWarnings({ problem: { terminal, calls } }: TerminalModel): string[] {
  const rules = [...(terminal.movementBans ?? []), ...(terminal.movementLimits ?? [])];
  const unknown = calls.filter(({ vessel }) => vessel.length === undefined);
  if (unknown.length === 0 || !rules.some(({ minLength }) => minLength)) return [];
  return [
    `No length is known for ${listed(unknown.map(({ reference }) => reference))}, so the bans and limits on the movements of long vessels are not applied to them.`,
  ];
}

/** A warning, if the tide rule applies at boundaries that no readings cover. */
function missingTideWarnings(model: TerminalModel): string[] {
  const { problem, grid, tide, opening } = model;
  const { channelDepth } = problem.terminal;
  if (
    channelDepth === undefined ||
    problem.calls.every((call) => deeperDraftOf(call) === undefined)
  )
    return [];
  const gaps: [number, number][] = [];
  for (let boundary = opening; boundary <= grid.slots; boundary++) {
    if (tide.channel.tideAt(grid.time(boundary)) !== undefined) continue;
    const last = gaps.at(-1);
    if (last?.[1] === boundary - 1) last[1] = boundary;
    else gaps.push([boundary, boundary]);
  }
  if (gaps.length === 0) return [];
  const spans = gaps.map(([from, to]) =>
    from === to
      ? `at ${localTime(model, from)}`
      : `from ${localTime(model, from)} to ${localTime(model, to)}`,
  );
  return [
    `Tide readings are missing ${listed(spans)}. Only vessels that pass at chart datum, in ${metres(channelDepth)}, move then.`,
  ];
}
