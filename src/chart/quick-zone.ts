import { IANAZone, type Zone } from 'luxon';

const MOST_OFFSETS = 20_000;

/** Asking the runtime for an offset is most of what it costs to write a time, or to step a day on. */
class QuickZone extends IANAZone {
  private readonly offsets = new Map<number, number>();

  override offset(time: number): number {
    let offset = this.offsets.get(time);
    if (offset === undefined) {
      if (this.offsets.size >= MOST_OFFSETS) this.offsets.clear();
      offset = super.offset(time);
      this.offsets.set(time, offset);
    }
    return offset;
  }
}

const zones = new Map<string, Zone>();

/** A time zone that remembers its offsets, for a chart that writes the same times frame after frame. */
export function quickZone(name: string): Zone | string {
  if (name === 'UTC') return name;
  if (!zones.has(name)) zones.set(name, new QuickZone(name));
  return zones.get(name)!;
}
