// How a vessel alongside has been worked since it berthed, and will be: by the plan in force or by its
// usual cranes, and never by more cranes than are in service. Times are epoch milliseconds.
import type { Call, Terminal } from '../../solver/problem';
import { craneRangeOf, reaches } from '../../solver/rules/cranes';
import { HOUR } from '../../solver/rules/grid';
import { vesselStretch } from '../../solver/rules/places';
import { craneSlotsIn } from '../../solver/rules/profiles';
import { craneRateOf } from '../../solver/rules/rate';
import { type Occurrence, occurrencesOf } from '../../solver/rules/repeats';
import type { WorkPeriod } from './findings';
import type { PlannedStay } from './planned-stays';

/** Outages further than this from the last word of a vessel do not bear on its work. */
const OUTAGES_WITHIN = 21 * 24 * HOUR;

/** A time in which some of the cranes that reach a vessel are out, and how many are left. */
interface Shortage extends Occurrence {
  cranes: number;
}

/**
 * The last period has no end: cranes that have not finished when their plan ends carry on as they
 * were. `lastWord` is the time of the last report, or else of the berthing.
 */
export function workPeriods(
  call: Call,
  terminal: Terminal,
  { moored, lastWord }: Record<'moored' | 'lastWord', number>,
  stay?: PlannedStay,
): WorkPeriod[] {
  const { berth, position, since } = call.alongside!;
  const stretch = vesselStretch(call.vessel.length, position);
  const within = {
    ...terminal,
    cranes: terminal.cranes.filter((crane) => reaches(crane, berth, stretch)),
  };
  const shortages = shortagesOf(within, {
    from: Math.max(Date.parse(since), lastWord - OUTAGES_WITHIN),
    to: lastWord + OUTAGES_WITHIN,
  });
  const usual = usualWork(call, within, moored);
  const periods = stay ? plannedWork(Date.parse(since), usual, stay, within, shortages) : [usual];
  return joined(periods.flatMap((period) => cutDown(period, shortages)));
}

/** The mean rate, and the cranes that a call would get with the quay to itself. */
function usualWork(call: Call, terminal: Terminal, from: number): WorkPeriod {
  const written = call.pin?.cranes ? [call.pin.cranes] : call.profiles?.map(({ cranes }) => cranes);
  const means = (written ?? []).map((cranes) => Math.round(craneSlotsIn(cranes) / cranes.length));
  const cranes = means.length > 0 ? Math.max(...means) : craneRangeOf(call, terminal).max;
  return { from, to: Infinity, cranes, rate: craneRateOf(call, terminal).mean };
}

function plannedWork(
  since: number,
  usual: WorkPeriod,
  stay: PlannedStay,
  terminal: Terminal,
  shortages: Shortage[],
): WorkPeriod[] {
  const { handlingStart, slotMillis, rate } = stay;
  const slots = stay.cranes.map((cranes, slot) => {
    const from = handlingStart + slot * slotMillis;
    return { from, to: from + slotMillis, cranes, rate };
  });
  const planned = { from: handlingStart, to: handlingStart + slots.length * slotMillis };
  const periods: WorkPeriod[] = [];
  let end = planned.to;
  if (stay.alongside) {
    const earlier =
      stay.berthing === since ? stay.workLeft?.worked : [{ ...usual, to: stay.opening }];
    periods.push(...(earlier ?? []), ...slots);
  } else if (stay.berthing === since) {
    periods.push(...slots);
  } else {
    // A vessel that berthed early or late is worked as planned, but from its own berthing. A stop of
    // all its cranes, such as the night, stays where it is on the clock.
    const [plannedStops, stops] = [shortagesOf(terminal, planned), shortages].map((list) =>
      list.filter(({ cranes }) => cranes === 0),
    );
    end = handlingStart + since - stay.berthing;
    for (const slot of slots) {
      if (slot.cranes === 0 && plannedStops.some((stop) => meets(stop, slot))) continue;
      const from = end;
      end = stops.reduce(
        (to, stop) => (meets(stop, { from, to }) ? to + stop.to - Math.max(stop.from, from) : to),
        from + slotMillis,
      );
      periods.push({ ...slot, from, to: end });
    }
  }
  return [...periods, { ...(joined(periods).at(-1) ?? usual), from: end, to: Infinity }];
}

function meets(a: Occurrence, b: Occurrence): boolean {
  return a.from < b.to && b.from < a.to;
}

/** In order of time, and apart from each other. */
function shortagesOf({ cranes, timeZone }: Terminal, within: Occurrence): Shortage[] {
  const outages = cranes.map(({ outages = [] }) =>
    outages.flatMap((span) => occurrencesOf(span, timeZone, within)),
  );
  const times = [...new Set(outages.flat().flatMap(({ from, to }) => [from, to]))].sort(
    (a, b) => a - b,
  );
  return times.slice(1).flatMap((to, at) => {
    const span = { from: times[at], to };
    const working = outages.filter((own) => !own.some((outage) => meets(outage, span))).length;
    return working < cranes.length ? { ...span, cranes: working } : [];
  });
}

/** A period in parts, each with no more cranes than are in service. */
function cutDown(period: WorkPeriod, shortages: Shortage[]): WorkPeriod[] {
  const parts: WorkPeriod[] = [];
  let { from } = period;
  for (const shortage of shortages.filter((each) => meets(each, period))) {
    const [start, to] = [Math.max(from, shortage.from), Math.min(period.to, shortage.to)];
    parts.push({ ...period, from, to: start });
    parts.push({ ...period, from: start, to, cranes: Math.min(period.cranes, shortage.cranes) });
    from = to;
  }
  return [...parts, { ...period, from }];
}

/** Without the periods that hold no work, and with those that continue each other as one. */
function joined(periods: WorkPeriod[]): WorkPeriod[] {
  const result: WorkPeriod[] = [];
  for (const period of periods.filter(({ from, to, cranes }) => cranes > 0 && from < to)) {
    const last = result.at(-1);
    if (last?.to === period.from && last.cranes === period.cranes && last.rate === period.rate)
      last.to = period.to;
    else result.push({ ...period });
  }
  return result;
}
