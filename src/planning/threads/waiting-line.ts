/** Lets a few in at a time, in order of arrival. */
export class WaitingLine {
  private inside = 0;
  private readonly outside = new Set<() => void>();

  constructor(private readonly places: number) {}

  get waiting(): number {
    return this.outside.size;
  }

  get isEmpty(): boolean {
    return this.inside === 0;
  }

  /** False if there was no place within the time. One who has entered must `leave`. */
  enter(withinMs?: number): Promise<boolean> {
    if (this.inside < this.places) {
      this.inside++;
      return Promise.resolve(true);
    }
    return new Promise((resolve) => {
      const end = (hasEntered: boolean): void => {
        clearTimeout(timer);
        this.outside.delete(admit);
        resolve(hasEntered);
      };
      const admit = (): void => end(true);
      const timer = withinMs === undefined ? undefined : setTimeout(end, withinMs, false);
      this.outside.add(admit);
    });
  }

  leave(): void {
    const [admitNext] = this.outside;
    if (admitNext) admitNext();
    else this.inside--;
  }
}
