import { type Fault, InputError } from '../../solver/input-error';
import type { Instant, SlotMinutes } from '../../solver/problem';
import { formatInstant, HOUR } from '../../solver/rules/grid';

/** Table 3 of the paper. */
export const PAPER_SIZES = {
  G1: { calls: 10, berths: 2, cranes: 10 },
  G2: { calls: 20, berths: 4, cranes: 15 },
  G3: { calls: 30, berths: 6, cranes: 20 },
};

export const PROFILE_KINDS = ['drawn', 'generated'] as const;

export interface GeneratorOptions {
  /** Gives the calls a week, berths and cranes that are not stated. Default `G1`. */
  size?: keyof typeof PAPER_SIZES;
  /** In all weeks together. */
  calls?: number;
  berths?: number;
  cranes?: number;
  /** Weeks of arrivals; the horizon runs one week longer. Default 1. */
  weeks?: number;
  /** Default 60. */
  slotMinutes?: SlotMinutes;
  /** `generated` writes none, and so leaves them to the solver. Default `drawn`. */
  profiles?: (typeof PROFILE_KINDS)[number];
  /** Adds unequal berths, closures, outages, a buffer, and ETAs off the hour. */
  port?: boolean;
  /** Default 1. */
  seed?: number;
}

export type GeneratorSettings = Required<Omit<GeneratorOptions, 'size'>>;

const LARGEST = { weeks: 52, calls: 10_000, berths: 200, cranes: 500 };

export function settingsOf(options: GeneratorOptions): GeneratorSettings {
  const size = PAPER_SIZES[options.size ?? 'G1'];
  const weeks = options.weeks ?? 1;
  const faults: Fault[] = Object.entries(LARGEST).flatMap(([path, largest]) => {
    const value = options[path as keyof typeof LARGEST];
    if (value === undefined || (Number.isInteger(value) && value >= 1 && value <= largest))
      return [];
    return [{ path, message: `must be a whole number from 1 to ${largest}: ${value}` }];
  });
  if (faults.length > 0) throw new InputError(faults);
  return {
    calls: options.calls ?? size.calls * weeks,
    berths: options.berths ?? size.berths,
    cranes: options.cranes ?? size.cranes,
    weeks,
    slotMinutes: options.slotMinutes ?? 60,
    profiles: options.profiles ?? 'drawn',
    port: options.port ?? false,
    seed: options.seed ?? 1,
  };
}

export const HOURS_A_WEEK = 168;
export const TIME_ZONE = 'Asia/Shanghai';

/** When the Yangshan tide readings begin. */
const START = Date.parse('2023-02-01T00:00:00+08:00');

export function atHour(hour: number): Instant {
  return formatInstant(START + hour * HOUR, TIME_ZONE);
}
