/**
 * Says why a call could not be served even with the terminal to itself. It tries the causes from
 * the plainest on: no berth, no position, no profile, no start, no tide, no time, and at last
 * closures or outages. The first that applies is given with its numbers.
 */
import type { CallModel } from '../model/call-model';
import { openPositions } from '../model/places';
import type { SlotModel } from '../model/slot-model';
import type { RateOptions } from '../options';
import { berthDepthNeeded, berthMisfit, positionsFor } from '../rules/berths';
import { craneRangeOf } from '../rules/cranes';
import { formatLocal } from '../rules/grid';
import { bannedBoundaries } from '../rules/movements';
import { depthAlong, positionsAlong, stepOf, vesselStretch } from '../rules/places';
import {
  coveringProfilesOf,
  craneSlotsIn,
  craneSlotsNeeded,
  workloadOf,
  writtenProfilesOf,
} from '../rules/profiles';
import { plannedRateOf } from '../rules/rate';
import { departureDraftOf, isDeepEnough } from '../rules/tide';
import { noOpening } from './no-opening';
import { counted, figure, listed, localTime, metres } from './words';

type Diagnosis = (call: CallModel, model: SlotModel, options: RateOptions) => string | undefined;

/** The text reads on from the call's name. */
export function whyUnservable(call: CallModel, model: SlotModel, options: RateOptions): string {
  for (const diagnose of [noBerth, noPosition, noProfile, noStart, noTide, bannedStart, noTime]) {
    const reason = diagnose(call, model, options);
    if (reason) return reason;
  }
  return noOpening(call, model);
}

const noBerth: Diagnosis = ({ call }, { problem: { terminal } }) => {
  if (call.alongside) return undefined;
  const allowed = terminal.berths.filter(
    (berth) =>
      berthMisfit(call, berth, terminal) !== 'NOT_LISTED' &&
      (call.pin?.berth ?? berth.name) === berth.name,
  );
  if (terminal.berths.length === 0) return 'needs a berth, and the terminal has none';
  if (allowed.length === 0)
    return `may use only ${listed(call.berths ?? [])}, and not ${call.pin?.berth ?? 'the berths here'}`;
  const measured = allowed.filter(
    (berth) => berthMisfit(call, berth, terminal) !== 'LENGTH_UNKNOWN',
  );
  if (measured.length === 0) {
    return `has no known length, which it needs to lie at the continuous berth ${listed(allowed.map(({ name }) => name))}`;
  }
  const long = measured.filter((berth) => berthMisfit(call, berth, terminal) !== 'TOO_SHORT');
  if (long.length === 0) {
    const longest = Math.max(...allowed.map(({ length }) => length ?? 0));
    return `is ${figure(call.vessel.length ?? 0)} m long, and the longest berth that it may use is ${figure(longest)} m`;
  }
  if (long.some((berth) => !berthMisfit(call, berth, terminal))) return undefined;
  const depths = long.flatMap((berth) =>
    positionsAlong(berth, call).map((position) =>
      depthAlong(berth, vesselStretch(call.vessel.length, position)),
    ),
  );
  const where = long.some(({ shallows }) => shallows?.length) ? 'stretch of its length' : 'berth';
  return `needs ${metres(berthDepthNeeded(call, terminal) ?? 0)} of depth alongside, and the deepest ${where} that it may use has ${metres(Math.max(...depths))}`;
};

/** Some berth fits it, but not at its pinned position, or only where another vessel lies for good. */
const noPosition: Diagnosis = ({ call }, { problem, blocked }) => {
  const { terminal } = problem;
  if (terminal.berths.some((berth) => openPositions(call, berth, problem, blocked).length > 0))
    return undefined;
  const fitting = terminal.berths.filter((berth) => positionsFor(call, berth, terminal).length > 0);
  const berth = terminal.berths.find(({ name }) => name === call.pin?.berth);
  if (fitting.length > 0 || !berth) {
    const stretch = fitting.some(({ continuous }) => continuous) ? 'at a stretch ' : '';
    return `fits only ${listed(fitting.map(({ name }) => name))}, ${stretch}held to the horizon's end by a vessel that cannot leave`;
  }
  const stretch = vesselStretch(call.vessel.length, call.pin?.position);
  const lies = `would lie from ${figure(stretch.from)} to ${figure(stretch.to)} m of ${berth.name}`;
  const depth = depthAlong(berth, stretch);
  const needed = berthDepthNeeded(call, terminal) ?? -Infinity;
  if (stretch.to > (berth.length ?? Infinity))
    return `${lies}, which is ${figure(berth.length ?? 0)} m long`;
  return isDeepEnough(depth, needed)
    ? `${lies}, between the bollards, which are ${figure(stepOf(berth))} m apart`
    : `${lies}, where it needs ${metres(needed)} of depth and there are ${metres(depth)}`;
};

const noProfile: Diagnosis = (
  { call, shapes, flexible, shortest },
  { problem: { terminal }, grid },
  options,
) => {
  if (shapes.length > 0 || (flexible && shortest <= grid.slots)) return undefined;
  const rate = plannedRateOf(call, terminal, options);
  const covering = coveringProfilesOf(call, terminal, grid, rate);
  if (covering.length > 0) {
    const berths = [...new Set(covering.flatMap(({ berths }) => berths ?? []))];
    return `has profiles for its workload only at ${listed(berths)}, where it cannot berth`;
  }
  const hours = craneSlotsNeeded(workloadOf(call), rate, grid.slotHours) * grid.slotHours;
  const needs = `needs ${figure(hours)} crane-hours for a workload of ${figure(workloadOf(call))} at ${figure(rate)} an hour`;
  const { written, generate } = writtenProfilesOf(call, terminal);
  if (!generate) {
    const most = written.reduce(
      (best, { cranes, slotMinutes = grid.slotMinutes }) =>
        Math.max(best, (craneSlotsIn(cranes) * slotMinutes) / 60),
      0,
    );
    return `${needs}, and its largest profile gives ${figure(most)}`;
  }
  const { min, max } = craneRangeOf(call, terminal);
  if (max === 0 || (min > max && !flexible))
    return `needs at least ${counted(min, 'crane')}, and the terminal has ${terminal.cranes.length}`;
  return `${needs}, and ${counted(max, 'crane')} give ${figure(max * grid.slots * grid.slotHours)} in the whole horizon`;
};

const noStart: Diagnosis = ({ call }, model) => {
  const { grid, opening, problem } = model;
  const local = (time: number): string => formatLocal(time, problem.terminal.timeZone);
  const eta = Date.parse(call.eta);
  if (call.pin?.berthing && !call.alongside) {
    const pinned = Date.parse(call.pin.berthing);
    const berths = `would berth at ${local(pinned)}`;
    if (pinned < eta) return `${berths}, before its ETA of ${local(eta)}`;
    if (pinned < grid.time(opening))
      return `${berths}, before planning begins at ${localTime(model, opening)}`;
    if (grid.floor(pinned) !== grid.ceil(pinned))
      return `${berths}, between the boundaries of the ${grid.slotMinutes}-minute slots`;
    if (grid.floor(pinned) >= grid.slots)
      return `${berths}, and the horizon ends at ${localTime(model, grid.slots)}`;
  }
  if (opening >= grid.slots)
    return `cannot be planned after the horizon's end at ${localTime(model, grid.slots)}`;
  return !call.alongside && grid.ceil(eta) >= grid.slots
    ? `arrives at ${local(eta)}, and the horizon ends at ${localTime(model, grid.slots)}`
    : undefined;
};

/** Where no reading covers a time, the water may well be deeper than the plan takes it to be. */
function missingTide({ grid, tide }: SlotModel, from: number, to: number): string {
  const isMissing = Array.from(
    { length: Math.min(to, grid.slots) - from + 1 },
    (_, step) => tide.channel.tideAt(grid.time(from + step)) === undefined,
  );
  if (!isMissing.includes(true)) return '';
  return `; tide readings are missing for ${isMissing.includes(false) ? 'some of ' : ''}that time`;
}

const noTide: Diagnosis = (call, model) => {
  const { channel, depths } = model.tide;
  const first = call.start(call.firstHandling);
  const until =
    call.lastDeparture < model.grid.slots
      ? 'before its latest departure'
      : "before the horizon's end";
  const shortfall = (
    draft: number | undefined,
    from: number,
    to: number,
    move: string,
    when: string,
  ): string | undefined => {
    if (from > to || from >= depths.length) return undefined;
    const deepest = depths.subarray(from, to + 1).reduce((a, b) => Math.max(a, b));
    const needed = channel.depthNeeded(draft);
    if (isDeepEnough(deepest, needed)) return undefined;
    return `needs ${metres(needed)}${move}, and the channel gives at most ${metres(deepest)} ${when}${missingTide(model, from, to)}`;
  };
  const { arrivalDraft, alongside, pin } = call.call;
  const arrival = pin?.berthing
    ? shortfall(arrivalDraft, first, first, '', `at ${localTime(model, first)}`)
    : shortfall(arrivalDraft, first, call.lastDeparture, '', until);
  const ready = call.firstHandling + call.shortest + call.lashing;
  return (
    (alongside ? undefined : arrival) ??
    shortfall(
      departureDraftOf(call.call),
      ready,
      call.lastDeparture,
      ' to leave',
      `after its work and ${until}`,
    )
  );
};

const bannedStart: Diagnosis = (call, model) => {
  const { grid, problem } = model;
  if (!call.berths) return undefined;
  const first = call.start(call.firstHandling);
  const last = call.call.pin?.berthing ? first : call.lastDeparture - 1;
  if (
    !bannedBoundaries(call.call, problem.terminal, grid)
      .subarray(first, last + 1)
      .includes(1)
  )
    return undefined;
  for (let start = first; start <= last; start++)
    if (call.mayStart(start + call.mooring)) return undefined;
  return first === last
    ? `would berth at ${localTime(model, first)}, during a ban on movements`
    : `may not move, for a ban or the tide, at any time from ${localTime(model, first)} to ${localTime(model, call.lastDeparture)}`;
};

const noTime: Diagnosis = (call, model) => {
  const { grid } = model;
  let handling = call.firstHandling;
  while (call.start(handling) < call.lastDeparture && !call.mayStart(handling)) handling++;
  const worked = call.shortest;
  const departure = call.departure(handling, worked);
  if (departure <= call.lastDeparture) return undefined;
  const ready = handling + worked + call.lashing;
  const hours = figure(Math.max(1, ready - call.start(handling)) * grid.slotHours);
  const banned = bannedBoundaries(call.call, model.problem.terminal, grid);
  const isBan = (from: number, to: number): boolean => banned.subarray(from, to).includes(1);
  const first = isBan(call.start(call.firstHandling), call.start(handling))
    ? ', after a ban on movements'
    : ', the first tide that it can take';
  const tide = handling > call.firstHandling ? first : '';
  const awaited = isBan(ready, call.lastDeparture + 1)
    ? 'the end of a ban on movements'
    : 'the tide';
  const then = ready <= call.lastDeparture ? `, and then ${awaited}` : '';
  const deadline = call.lastDeparture < grid.slots ? 'it must leave by' : 'the horizon ends at';
  return `needs ${hours} h at the berth from ${localTime(model, call.start(handling))}${tide}${then}, and ${deadline} ${localTime(model, call.lastDeparture)}`;
};
