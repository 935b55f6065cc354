/** When one objective counts as better than another, given rounding and a unit that divides all costs. */
export class Precision {
  /** `unit` is 0 when costs have no common unit. */
  constructor(readonly unit: number) {}

  /** Far above the rounding error of a bound of this size. */
  noise(objective: number): number {
    return 1e-7 + 1e-11 * Math.abs(objective);
  }

  /** Only a plan below this is better than one with the objective. */
  cutoff(objective: number): number {
    if (objective === Infinity) return objective;
    const noise = this.noise(objective);
    return this.isWhole(objective) ? objective - this.unit + noise : objective - noise;
  }

  /** The least objective that a computed bound leaves possible. */
  roundUp(bound: number): number {
    if (!Number.isFinite(bound)) return bound;
    const safe = bound - this.noise(bound) / 2;
    return this.isWhole(bound) ? Math.ceil(safe / this.unit) * this.unit : safe;
  }

  /** False when penalties make the objective so large that rounding could hide a cheaper plan. */
  resolves(objective: number, cost: number): boolean {
    return (
      cost === 0 || this.isWhole(objective) || this.noise(objective) <= 1e-6 * Math.max(1, cost)
    );
  }

  private isWhole(objective: number): boolean {
    return this.unit > 4 * this.noise(objective);
  }
}
