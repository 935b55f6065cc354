/**
 * Settles what a solve may not choose: pins, vessels alongside, and calls in the freeze period.
 * Whether these can all hold is a small planning problem of its own, so it is searched first,
 * without costs. A frozen call that finds no room is released with a warning, and a pin that finds
 * none is an error that names the clash.
 */
import { type Fault, InputError } from '../input-error';
import type { CallModel } from '../model/call-model';
import { mustBeServed } from '../model/objective';
import type { BlockedStretch } from '../model/places';
import { buildSlotModel } from '../model/slot-model';
import { staysOf } from '../model/stays';
import type { RateOptions } from '../options';
import type { Call, Problem } from '../problem';
import { whyCrowdedOut } from '../result/crowded-out';
import { whyUnservable } from '../result/unservable';
import { HOUR } from '../rules/grid';
import { vesselStretch } from '../rules/places';
import type { Stay } from '../schedule';
import type { Budget } from '../search/budget';
import { Search } from '../search/search';
import { placeAll } from './place-all';

export interface Commitments {
  /** The problem, with each call that stays frozen pinned. */
  problem: Problem;
  /** One way to serve every call that must be served. */
  stays: Stay[];
  blocked: BlockedStretch[];
  warnings: string[];
  /** Pins for which no room was found in the time given, though there may be some. */
  doubts: Fault[];
}

/** Throws an InputError for pins that are proved not to hold. */
export function settleCommitments(
  problem: Problem,
  options: RateOptions,
  budget: Budget,
): Commitments {
  const frozen = frozenCalls(problem);
  const stranded = new Set<number>();
  const warnings: string[] = [];
  for (;;) {
    const calls = problem.calls.map((call, index) => frozen.get(index) ?? call);
    const blocked = [...stranded].flatMap((index) => stretchHeldBy(calls[index]));
    const settled: Commitments = {
      problem: { ...problem, calls },
      stays: [],
      blocked,
      warnings,
      doubts: [],
    };
    const required = [...calls.keys()].filter(
      (index) => mustBeServed(calls[index]) && !stranded.has(index),
    );
    if (required.length === 0) return settled;

    // Without costs, the best plan is simply the one that keeps the most, the firmest first.
    const firmness = (index: number): number =>
      calls[index].alongside
        ? 3
        : Number(mustBeServed(problem.calls[index])) + Number(!frozen.has(index));
    const costless = required.map((index): Call => ({
      ...calls[index],
      waitingCost: 0,
      delayCost: 0,
      preferred: undefined,
      priority: firmness(index),
    }));
    const replan = problem.replan && {
      now: problem.replan.now,
      published: problem.replan.published,
    };
    const search = new Search(
      buildSlotModel({ ...problem, calls: costless, replan }, options, blocked),
      budget,
      1,
      () => true,
    );
    const { model, incumbent, alone } = search;
    let failed = model.calls.filter(({ index }) => !alone[index]);
    const isCertain = failed.length > 0 || placeAll(search);
    if (failed.length === 0) failed = search.leftOut;
    if (failed.length === 0) {
      return {
        ...settled,
        stays: staysOf(model, incumbent.plan),
      };
    }

    const why = (call: CallModel): string => {
      const best = alone[call.index];
      return best
        ? whyCrowdedOut(call, best, model, incumbent.plan, incumbent.free)
        : whyUnservable(call, model, options);
    };
    const stuck = failed.filter(({ call, index }) => call.alongside && !alone[index]);
    const released = failed.filter(({ index }) => frozen.has(required[index]));
    for (const call of stuck) {
      stranded.add(required[call.index]);
      warnings.push(
        `${call.call.reference} cannot leave within the horizon, so its ${call.call.alongside?.position === undefined ? 'berth' : 'stretch of quay'} takes no other call.`,
      );
    }
    for (const call of released) {
      frozen.delete(required[call.index]);
      warnings.push(
        `${call.call.reference} is released from the freeze: as published it ${why(call)}.`,
      );
    }
    if (stuck.length + released.length > 0) continue;
    const faults = failed.map((call) => ({
      path: `calls[${required[call.index]}].${call.call.alongside ? 'alongside' : 'pin'}`,
      message: `${isCertain ? 'cannot hold' : 'could not be kept within the time limit'}: ${call.call.reference} ${why(call)}`,
    }));
    if (isCertain) throw new InputError(faults);
    return { ...settled, doubts: faults };
  }
}

function stretchHeldBy({ alongside, vessel }: Call): BlockedStretch[] {
  if (!alongside) return [];
  return [{ berth: alongside.berth, ...vesselStretch(vessel.length, alongside.position) }];
}

/** The calls in the freeze period, by index, each pinned to its published place. Its own pin comes first. */
function frozenCalls({ calls, replan, terminal }: Problem): Map<number, Call> {
  const frozen = new Map<number, Call>();
  if (!replan?.freezeHours) return frozen;
  const freezeEnd = Date.parse(replan.now) + replan.freezeHours * HOUR;
  const published = new Map(replan.published?.map((placement) => [placement.call, placement]));
  calls.forEach((call, index) => {
    const place = published.get(call.reference);
    if (!place || call.alongside || Date.parse(place.berthing) >= freezeEnd) return;
    const { berth = place.berth, berthing = place.berthing } = call.pin ?? {};
    // The berth may have become discrete since the plan was published.
    const isAlong = terminal.berths.some(({ name, continuous }) => name === berth && continuous);
    const position =
      call.pin?.position ?? (isAlong && berth === place.berth ? place.position : undefined);
    const { pin } = call;
    if (berth === pin?.berth && berthing === pin.berthing && position === pin.position) return;
    frozen.set(index, { ...call, pin: { ...pin, berth, berthing, position } });
  });
  return frozen;
}
