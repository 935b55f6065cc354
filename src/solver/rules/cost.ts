/**
 * What a stay costs: waiting from the ETA, delay past the ETD, and in a re-plan the price of moving
 * from the published berth or time. The search and the simulation both use it.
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

  berthChange(berth: string): number {
    return this.promise && this.promise.berth !== berth ? (this.replan?.berthChangeCost ?? 0) : 0;
  }

  timeChange(berthing: number): number {
    if (!this.promise) return 0;
    return ((this.replan?.hourMovedCost ?? 0) * Math.abs(berthing - this.promise.berthing)) / HOUR;
  }
}
