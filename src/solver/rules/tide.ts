/**
 * The tide rule: a vessel may berth or leave only while the channel, with the tide, is deep enough
 * for its draft and the under-keel clearance. Where no readings cover a time, only the depth at
 * chart datum counts.
 */
import type { Call, Terminal } from '../problem';
import { HOUR } from './grid';

/** Comparisons of depth allow this much for rounding, so that 13 + 2.53 is enough for 14.53 + 1. */
export const DEPTH_TOLERANCE = 1e-6;

/** The tide is linear between readings at most this far apart, and unknown across a wider gap. */
export const LONGEST_READING_GAP = 3 * HOUR;

/** A stretch of epoch milliseconds, both ends included. */
export interface TideWindow {
  from: number;
  to: number;
}

type TidalTerminal = Pick<Terminal, 'channelDepth' | 'underKeelClearance' | 'tide'>;

/** The water in a terminal's channel. Times are epoch milliseconds. */
export class Channel {
  private readonly times: number[];
  private readonly heights: number[];

  constructor(private readonly terminal: TidalTerminal) {
    const readings = (terminal.tide ?? [])
      .map(({ time, height }) => ({ time: Date.parse(time), height }))
      .sort((a, b) => a.time - b.time);
    this.times = readings.map(({ time }) => time);
    this.heights = readings.map(({ height }) => height);
  }

  /** Undefined where no readings cover the time. */
  tideAt(time: number): number | undefined {
    const { times, heights } = this;
    const next = this.firstReadingFrom(time);
    if (times[next] === time) return heights[next];
    if (next === 0 || next === times.length) return undefined;
    const gap = times[next] - times[next - 1];
    if (gap > LONGEST_READING_GAP) return undefined;
    return (
      heights[next - 1] + ((heights[next] - heights[next - 1]) * (time - times[next - 1])) / gap
    );
  }

  /** Chart depth where the tide is unknown, and endless without a `channelDepth`. */
  depthAt(time: number): number {
    return (this.terminal.channelDepth ?? Infinity) + (this.tideAt(time) ?? 0);
  }

  /** The depth that a draft needs; without a draft, any will do. */
  depthNeeded(draft: number | undefined): number {
    return draft === undefined ? -Infinity : draft + (this.terminal.underKeelClearance ?? 0);
  }

  passes(draft: number | undefined, time: number): boolean {
    return isDeepEnough(this.depthAt(time), this.depthNeeded(draft));
  }

  /** When a draft may move, between two times. */
  windows(draft: number | undefined, from: number, to: number): TideWindow[] {
    const cuts = [from, ...this.times.filter((time) => time > from && time < to), to];
    const windows: TideWindow[] = [];
    const add = (start: number, end: number): void => {
      const last = windows.at(-1);
      if (last && last.to >= start) last.to = end;
      else windows.push({ from: start, to: end });
    };
    for (let index = 0; index + 1 < cuts.length; index++) {
      const [start, end] = [cuts[index], cuts[index + 1]];
      const [opens, closes] = [this.passes(draft, start), this.passes(draft, end)];
      const middle = (start + end) / 2;
      if (opens) add(start, start);
      if (this.tideAt(middle) === undefined) {
        if (this.passes(draft, middle)) add(start, end);
      } else if (opens || closes) {
        const rise = this.depthAt(end) - this.depthAt(start);
        const share = (this.depthNeeded(draft) - this.depthAt(start)) / rise;
        const crossing = Math.round(start + Math.min(1, Math.max(0, share)) * (end - start));
        add(opens ? start : crossing, closes ? end : crossing);
      }
      if (closes) add(end, end);
    }
    return windows;
  }

  private firstReadingFrom(time: number): number {
    let [low, high] = [0, this.times.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (this.times[middle] < time) low = middle + 1;
      else high = middle;
    }
    return low;
  }
}

export function isDeepEnough(depth: number, needed: number): boolean {
  return depth + DEPTH_TOLERANCE >= needed;
}

type Drafts = Pick<Call, 'arrivalDraft' | 'departureDraft'>;

export function departureDraftOf(call: Drafts): number | undefined {
  return call.departureDraft ?? call.arrivalDraft;
}

export function deeperDraftOf(call: Drafts): number | undefined {
  const drafts = [call.arrivalDraft, call.departureDraft].filter((draft) => draft !== undefined);
  return drafts.length > 0 ? Math.max(...drafts) : undefined;
}
