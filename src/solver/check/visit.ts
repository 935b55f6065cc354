/**
 * The checker's own account of one stay. From an assignment's choices alone, it works out where the
 * vessel lies, when the work runs, when the vessel leaves, and what that costs.
 */
import type { Call, Placement } from '../problem';
import type { Stay } from '../schedule';
import { HOUR, MINUTE } from './clock';
import { type Place, placeOf } from './place';
import type { Setting } from './setting';

/** An assignment as a plan states it: the choices, and any times and costs that it claims. */
export type StatedStay = Placement & Partial<Stay>;

/** What follows from an assignment's choices, in milliseconds since the epoch. */
export interface Visit {
  call: Call;
  stated: StatedStay;
  place: Place;
  /** The cranes that can reach it there, by their index along the rail. */
  reachedBy: number[];
  berthing: number;
  /** When the plan starts to hold the berth. */
  heldFrom: number;
  handlingStart: number;
  handlingEnd: number;
  /** The first boundary at which it could leave, tide and bans aside. */
  ready: number;
  /** The first boundary that would do. Only under a limit on movements may it leave later. */
  firstDeparture: number;
  /** Equal to `ready` when it is `stranded`. */
  departure: number;
  /** No boundary within the horizon lets it leave. */
  stranded: boolean;
  cost: number;
  changeCost: number;
  placeCost: number;
}

export function visitOf(setting: Setting, call: Call, stated: StatedStay): Visit {
  const { clock } = setting;
  const berthing = Date.parse(call.alongside?.since ?? stated.berthing);
  const handlingStart =
    call.alongside && stated.handlingStart !== undefined
      ? Date.parse(stated.handlingStart)
      : mooredAt(setting, call, berthing);
  const handlingEnd = handlingStart + stated.cranes.length * clock.slot;
  const shortestStay = call.alongside ? clock.opening : berthing + clock.slot;
  const ready = Math.max(lashedAt(setting, call, handlingEnd), clock.ceil(shortestStay));
  const sailing = firstSailing(setting, call, ready);
  const firstDeparture = sailing ?? ready;
  const departure = laterDeparture(setting, call, stated, firstDeparture) ?? firstDeparture;
  const place = placeOf(setting.berths, call, stated);
  const placeCost = priceOfPlace(call, place);
  const changeCost = call.alongside ? 0 : priceOfChange(setting, stated, berthing);
  const waiting = Math.max(0, berthing - Date.parse(call.eta)) / HOUR;
  const delay = Math.max(0, departure - Date.parse(call.etd)) / HOUR;
  return {
    call,
    stated,
    place,
    reachedBy: setting.cranes.reaching(place),
    berthing,
    heldFrom: call.alongside ? clock.opening : berthing,
    handlingStart,
    handlingEnd,
    ready,
    firstDeparture,
    departure,
    stranded: sailing === undefined,
    cost: call.waitingCost * waiting + call.delayCost * delay + changeCost + placeCost,
    changeCost,
    placeCost,
  };
}

/** The earliest that its cranes can start. */
export function mooredAt({ clock, problem }: Setting, call: Call, berthing: number): number {
  const minutes = call.mooringMinutes ?? problem.terminal.mooringMinutes ?? 0;
  return call.alongside
    ? Math.max(clock.opening, clock.ceil(berthing + minutes * MINUTE))
    : berthing + clock.wholeSlots(minutes);
}

export function lashedAt({ clock, problem }: Setting, call: Call, handlingEnd: number): number {
  const minutes = call.lashingMinutes ?? problem.terminal.lashingMinutes;
  return clock.ceil(handlingEnd + clock.wholeSlots(minutes));
}

export function firstSailing(setting: Setting, call: Call, ready: number): number | undefined {
  const { clock } = setting;
  for (let time = Math.max(ready, clock.start); time <= clock.end; time += clock.slot) {
    if (maySail(setting, call, time)) return time;
  }
  return undefined;
}

/** Whether a plan may choose when a vessel leaves. */
export function departureIsChoice({ problem }: Setting): boolean {
  return (problem.terminal.movementLimits ?? []).length > 0;
}

function maySail({ channel, bans }: Setting, call: Call, time: number): boolean {
  return (
    channel.admits(call.departureDraft ?? call.arrivalDraft, time) && !bans.against(call, time)
  );
}

/** The stated departure, if it is a later one that the plan may choose. */
function laterDeparture(
  setting: Setting,
  call: Call,
  stated: StatedStay,
  first: number,
): number | undefined {
  if (stated.departure === undefined || !departureIsChoice(setting)) return undefined;
  const { clock } = setting;
  const time = Date.parse(stated.departure);
  const isLaterBoundary = time > first && time <= clock.end && clock.floor(time) === time;
  return isLaterBoundary && maySail(setting, call, time) ? time : undefined;
}

function priceOfPlace({ preferred }: Call, { berth, fromMetre }: Place): number {
  if (!preferred) return 0;
  const { position, costPerMetre = 0, otherBerthCost = 0 } = preferred;
  if (berth !== preferred.berth) return otherBerthCost;
  if (fromMetre === undefined || position === undefined) return 0;
  return costPerMetre * Math.abs(fromMetre - position);
}

function priceOfChange(setting: Setting, stated: StatedStay, berthing: number): number {
  const promised = setting.published.get(stated.call);
  if (!promised) return 0;
  const { berthChangeCost = 0, hourMovedCost = 0 } = setting.problem.replan ?? {};
  const hoursMoved = Math.abs(berthing - Date.parse(promised.berthing)) / HOUR;
  return (promised.berth === stated.berth ? 0 : berthChangeCost) + hourMovedCost * hoursMoved;
}
