import { FixedOffsetZone, IANAZone, type Zone } from 'luxon';
import { MINUTE } from '../../solver/rules/grid';
import { DAY } from './serial-date';

const OFFSET = /^(?:UTC?|GMT|Z|ZULU)? ?(?:([+-]) ?(\d\d?)(?::?([0-5]\d))?)?$/i;

/** The zone of an IANA name, or of an offset such as `UTC+8`, `-03:30` or `Z`. */
export function namedZone(name: string): Zone | undefined {
  const offset = name.trim() && OFFSET.exec(name);
  if (!offset)
    return /^[a-z]/i.test(name) && IANAZone.create(name).isValid
      ? IANAZone.create(name)
      : undefined;
  const minutes = 60 * Number(offset[2] ?? 0) + Number(offset[3] ?? 0);
  if (minutes > 14 * 60) return undefined;
  return FixedOffsetZone.instance(offset[1] === '-' ? -minutes : minutes);
}

/** A zone's offsets in January and July of a time's year, the standard one first. */
export function seasonalOffsets(zone: Zone, time: number): number[] {
  const year = new Date(time).getUTCFullYear();
  return [0, 6].map((month) => zone.offset(Date.UTC(year, month))).sort((a, b) => a - b);
}

/** A zone's wall clock. Asking `Intl` is slow, so offsets are kept by the day. */
export class Clock {
  private readonly offsets = new Map<number, number>();

  constructor(readonly zone: Zone) {}

  /** When the clock shows a time: once as a rule, and never or twice around a change. */
  instantsAt(wallClock: number): number[] {
    const offsets = new Set([this.offset(wallClock - DAY), this.offset(wallClock + DAY)]);
    return [...offsets]
      .map((offset) => wallClock - offset)
      .filter((time) => time + this.offset(time) === wallClock);
  }

  /** Milliseconds ahead of UTC. */
  offset(time: number): number {
    const day = Math.floor(time / DAY);
    const [morning, night] = [this.offsetOnDay(day), this.offsetOnDay(day + 1)];
    return Math.round(morning === night ? morning : this.zone.offset(time)) * MINUTE;
  }

  /** ISO 8601 with the zone's offset. */
  format(time: number): string {
    const offset = this.offset(time);
    const wallClock = new Date(time + offset).toISOString().slice(0, 19);
    if (offset === 0) return `${wallClock}Z`;
    return wallClock + FixedOffsetZone.instance(offset / MINUTE).formatOffset(time, 'short');
  }

  private offsetOnDay(day: number): number {
    const offset = this.offsets.get(day) ?? this.zone.offset(day * DAY);
    this.offsets.set(day, offset);
    return offset;
  }
}
