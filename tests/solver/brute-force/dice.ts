import type { SlotMinutes, Span } from '../../../src/solver/problem';
import { randomInteger, seededRandom } from '../../../src/solver/random';

/** Seeded choices on one tiny horizon. Times are counted in slots, and may be fractions. */
export class Dice {
  private readonly random;
  readonly slotMinutes: SlotMinutes;
  readonly slots: number;
  start = Date.parse('2024-03-04T06:00:00Z');

  constructor(seed: number, mostSlots = 18) {
    this.random = seededRandom(seed);
    this.slotMinutes = this.pick([60, 60, 30, 15] as const);
    this.slots = this.int(7, mostSlots);
  }

  int(low: number, high: number): number {
    return randomInteger(this.random, low, high);
  }

  chance(share: number): boolean {
    return this.random() < share;
  }

  pick<T>(values: readonly T[]): T {
    return values[this.int(0, values.length - 1)];
  }

  /** The fields with that chance, else none, for spreading into an object. */
  maybe<T extends object>(share: number, fields: () => T): Partial<T> {
    return this.chance(share) ? fields() : {};
  }

  list<T>(low: number, high: number, make: (index: number) => T): T[] {
    return Array.from({ length: this.int(low, high) }, (_, index) => make(index));
  }

  /** At least one. */
  someOf<T>(values: T[]): T[] {
    const sure = this.pick(values);
    return values.filter((value) => value === sure || this.chance(0.4));
  }

  /** Mostly a boundary, sometimes part-way through a slot. */
  moment(low: number, high: number): number {
    return this.int(low, high) + this.pick([0, 0, 0, 1 / 3, 0.8]);
  }

  minutes(): number {
    return Math.round(this.slotMinutes * this.pick([0, 0.4, 1, 1, 1.4]));
  }

  instant(slot: number): string {
    return new Date(this.start + Math.round(slot * this.slotMinutes) * 60_000).toISOString();
  }

  span(): Span {
    const from = this.moment(-1, this.slots);
    return { from: this.instant(from), to: this.instant(from + this.moment(1, 3)) };
  }
}
