/**
 * The checker's own reading of the tide (rule 4): whether the channel admits a draft at a time, and
 * if not, by how much it falls short.
 */
import type { Terminal } from '../problem';
import { HOUR } from './clock';
import { figure } from './violation';

export const DEPTH_TOLERANCE = 1e-6;
const LONGEST_GAP = 3 * HOUR;

export class Channel {
  private readonly readings: { at: number; height: number }[];

  constructor(private readonly terminal: Terminal) {
    this.readings = (terminal.tide ?? [])
      .map(({ time, height }) => ({ at: Date.parse(time), height }))
      .sort((one, other) => one.at - other.at);
  }

  admits(draft: number | undefined, time: number): boolean {
    const { channelDepth, underKeelClearance = 0 } = this.terminal;
    if (channelDepth === undefined || draft === undefined) return true;
    return channelDepth + (this.tideAt(time) ?? 0) + DEPTH_TOLERANCE >= draft + underKeelClearance;
  }

  /** The numbers behind a refusal. */
  shortfall(draft: number | undefined, time: number): string {
    const { channelDepth = 0, underKeelClearance = 0 } = this.terminal;
    const needs = `it needs ${figure((draft ?? 0) + underKeelClearance)} m`;
    const tide = this.tideAt(time);
    return tide === undefined
      ? `${needs}, no tide readings cover that time, and the channel has ${figure(channelDepth)} m at chart datum`
      : `${needs} and the channel gives ${figure(channelDepth + tide)} m`;
  }

  private tideAt(time: number): number | undefined {
    let low = 0;
    let high = this.readings.length;
    while (low < high) {
      const middle = (low + high) >>> 1;
      if (this.readings[middle].at < time) low = middle + 1;
      else high = middle;
    }
    if (low === this.readings.length) return undefined;
    const after = this.readings[low];
    if (after.at === time) return after.height;
    if (low === 0) return undefined;
    const before = this.readings[low - 1];
    if (after.at - before.at > LONGEST_GAP) return undefined;
    const share = (time - before.at) / (after.at - before.at);
    return before.height + share * (after.height - before.height);
  }
}
