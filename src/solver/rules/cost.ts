/**
 * What a stay costs: waiting from the ETA, delay past the ETD, lying away from its preferred place,
 * and in a re-plan the price of moving from the published berth or time. The search and the
 * simulation both use it.
 */
import type { Call, Placement, Replan } from '../problem';
import { HOUR } from './grid';

/** A call's costs as functions of its times, in epoch milliseconds. */
export class CallCost {
  private readonly eta: number;
  private readonly etd: number;
  /** What changes are priced against. A vessel alongside has no choice left to price. */
  private readonly promise?: { berth: string; berthing: number };

  constructor(
    private readonly call: Call,
    private readonly replan?: Replan,
    published?: Placement,
  ) {
    this.eta = Date.parse(call.eta);
    this.etd = Date.parse(call.etd);
    if (published && !call.alongside) {
      this.promise = { berth: published.berth, berthing: Date.parse(published.berthing) };
    }
  }

  waiting(berthing: number): number {
    return (this.call.waitingCost * Math.max(0, berthing - this.eta)) / HOUR;
  }

  delay(departure: number): number {
    return (this.call.delayCost * Math.max(0, departure - this.etd)) / HOUR;
  }

  /** A vessel alongside pays it too, since its containers still have to be driven there. */
  place(berth: string, position?: number): number {
    const { preferred } = this.call;
    if (!preferred) return 0;
    if (preferred.berth !== berth) return preferred.otherBerthCost ?? 0;
    if (position === undefined || preferred.position === undefined) return 0;
    return (preferred.costPerMetre ?? 0) * Math.abs(position - preferred.position);
  }

  berthChange(berth: string): number {
    return this.promise && this.promise.berth !== berth ? (this.replan?.berthChangeCost ?? 0) : 0;
  }

  timeChange(berthing: number): number {
    if (!this.promise) return 0;
    return ((this.replan?.hourMovedCost ?? 0) * Math.abs(berthing - this.promise.berthing)) / HOUR;
  }
}
