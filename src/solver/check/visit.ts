/**
 * The checker's own account of one stay. From an assignment's berthing and profile alone, it works
 * out when the work runs, when the vessel can leave, and what that costs.
 */
import type { Call, Placement } from '../problem';
import type { Stay } from '../schedule';
import { HOUR, MINUTE } from './clock';
import type { Setting } from './setting';

/** An assignment as a plan states it: the choices, and any times and costs that it claims. */
export type StatedStay = Placement & Partial<Stay>;

/** What follows from an assignment's choices, in milliseconds since the epoch. */
export interface Visit {
  call: Call;
  stated: StatedStay;
  berthing: number;
  /** When the plan starts to hold the berth. */
  heldFrom: number;
  handlingStart: number;
  handlingEnd: number;
  /** The first boundary at which it could leave, tide aside. */
  ready: number;
  /** Equal to `ready` when it is `stranded`. */
  departure: number;
  /** No boundary within the horizon lets it leave. */
  stranded: boolean;
  cost: number;
  changeCost: number;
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
  const departure = sailing ?? ready;
  const changeCost = call.alongside ? 0 : priceOfChange(setting, stated, berthing);
  const waiting = Math.max(0, berthing - Date.parse(call.eta)) / HOUR;
  const delay = Math.max(0, departure - Date.parse(call.etd)) / HOUR;
  return {
    call,
    stated,
    berthing,
    heldFrom: call.alongside ? clock.opening : berthing,
    handlingStart,
    handlingEnd,
    ready,
    departure,
    stranded: sailing === undefined,
    cost: call.waitingCost * waiting + call.delayCost * delay + changeCost,
    changeCost,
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
  const { clock, channel } = setting;
  const draft = call.departureDraft ?? call.arrivalDraft;
  for (let time = Math.max(ready, clock.start); time <= clock.end; time += clock.slot) {
    if (channel.admits(draft, time)) return time;
  }
  return undefined;
}

function priceOfChange(setting: Setting, stated: StatedStay, berthing: number): number {
  const promised = setting.published.get(stated.call);
  if (!promised) return 0;
  const { berthChangeCost = 0, hourMovedCost = 0 } = setting.problem.replan ?? {};
  const hoursMoved = Math.abs(berthing - Date.parse(promised.berthing)) / HOUR;
  return (promised.berth === stated.berth ? 0 : berthChangeCost) + hourMovedCost * hoursMoved;
}
