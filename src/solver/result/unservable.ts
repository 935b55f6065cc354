/**
 * Says why a call could not be served even with the terminal to itself. It tries the causes from
 * the plainest on: no berth, no profile, no start, no tide, no time, and at last closures or
 * outages. The first that applies is given with its numbers.
 */
import type { CallModel } from '../model/call-model';
import { equalBerthsOf, type SlotModel } from '../model/slot-model';
import type { RateOptions } from '../options';
import { CRANES } from '../resources/holds';
import { berthDepthNeeded, berthMisfit } from '../rules/berths';
import { craneRangeOf } from '../rules/cranes';
import { formatLocal } from '../rules/grid';
import {
  coveringProfilesOf,
  craneSlotsIn,
  craneSlotsNeeded,
  workloadOf,
  writtenProfilesOf,
} from '../rules/profiles';
import { plannedRateOf } from '../rules/rate';
import { departureDraftOf, isDeepEnough } from '../rules/tide';
import { counted, figure, listed, localTime, metres } from './words';

type Diagnosis = (call: CallModel, model: SlotModel, options: RateOptions) => string | undefined;

/** The text reads on from the call's name. */
export function whyUnservable(call: CallModel, model: SlotModel, options: RateOptions): string {
  for (const diagnose of [noBerth, noProfile, noStart, noTide, noTime]) {
    const reason = diagnose(call, model, options);
    if (reason) return reason;
  }
  return noOpening(call, model);
}

const noBerth: Diagnosis = ({ call }, { problem: { terminal }, blocked }) => {
  if (call.alongside) return undefined;
  const allowed = terminal.berths.filter(
    (berth) =>
      berthMisfit(call, berth, terminal) !== 'NOT_LISTED' &&
      (call.pin?.berth ?? berth.name) === berth.name,
  );
  if (terminal.berths.length === 0) return 'needs a berth, and the terminal has none';
  if (allowed.length === 0)
    return `may use only ${listed(call.berths ?? [])}, and not ${call.pin?.berth ?? 'the berths here'}`;
  const long = allowed.filter((berth) => berthMisfit(call, berth, terminal) !== 'TOO_SHORT');
  if (long.length === 0) {
    const longest = Math.max(...allowed.map(({ length }) => length ?? 0));
    return `is ${figure(call.vessel.length ?? 0)} m long, and the longest berth that it may use is ${figure(longest)} m`;
  }
  const fitting = long
    .filter((berth) => !berthMisfit(call, berth, terminal))
    .map(({ name }) => name);
  if (fitting.length === 0) {
    const deepest = Math.max(...long.map(({ depth }) => depth ?? 0));
    return `needs ${metres(berthDepthNeeded(call, terminal) ?? 0)} of depth alongside, and the deepest berth that it may use has ${metres(deepest)}`;
  }
  return fitting.every((name) => blocked.includes(name))
    ? `fits only ${listed(fitting)}, held to the horizon's end by a vessel that cannot leave`
    : undefined;
};

const noProfile: Diagnosis = ({ call, shapes }, { problem: { terminal }, grid }, options) => {
  if (shapes.length > 0) return undefined;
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
  if (min > max)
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
    return `needs ${metres(needed)}${move}, and the channel gives at most ${metres(deepest)} ${when}`;
  };
  const { arrivalDraft, alongside, pin } = call.call;
  const arrival = pin?.berthing
    ? shortfall(arrivalDraft, first, first, '', `at ${localTime(model, first)}`)
    : shortfall(arrivalDraft, first, call.lastDeparture, '', until);
  const ready = call.firstHandling + call.shapes[0].cranes.length + call.lashing;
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

const noTime: Diagnosis = (call, model) => {
  const { grid } = model;
  let handling = call.firstHandling;
  while (call.start(handling) < call.lastDeparture && !call.mayStart(handling)) handling++;
  const worked = call.shapes[0].cranes.length;
  const departure = call.departure(handling, worked);
  if (departure <= call.lastDeparture) return undefined;
  const ready = handling + worked + call.lashing;
  const hours = figure(Math.max(1, ready - call.start(handling)) * grid.slotHours);
  const tide = handling > call.firstHandling ? ', the first tide that it can take' : '';
  const then = ready <= call.lastDeparture ? ', and then the tide' : '';
  const deadline = call.lastDeparture < grid.slots ? 'it must leave by' : 'the horizon ends at';
  return `needs ${hours} h at the berth from ${localTime(model, call.start(handling))}${tide}${then}, and ${deadline} ${localTime(model, call.lastDeparture)}`;
};

/** All that is left: closures, or too few cranes in service. */
function noOpening(call: CallModel, model: SlotModel): string {
  const { capacity, grid } = model;
  for (let handling = call.firstHandling; handling <= call.lastHandling; handling++) {
    for (const shape of call.shapes) {
      if (!shape.groups.some((group) => call.allowedColumn(shape, group, handling))) continue;
      const inService = (slot: number): number => capacity.freeAt(CRANES, handling + slot);
      const short = shape.cranes.findIndex((count, slot) => count > inService(slot));
      return `finds too few cranes in service for every stay: the first needs ${shape.cranes[short]} at ${localTime(model, handling + short)}, and there are ${inService(short)}`;
    }
  }
  const groups = new Set(call.shapes.flatMap(({ groups }) => groups));
  const names = equalBerthsOf(model);
  const berths = [...groups].flatMap((group) => names[group]);
  const hours = figure(
    Math.max(1, call.mooring + call.shapes[0].cranes.length + call.lashing) * grid.slotHours,
  );
  const from = localTime(model, call.start(call.firstHandling));
  const when = call.call.pin?.berthing
    ? `from ${from}`
    : `between ${from} and ${localTime(model, call.lastDeparture)}`;
  return `needs ${hours} h at a berth ${when}, and every such stay touches a closure of ${listed(berths)}`;
}
