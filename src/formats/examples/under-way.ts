// A made-up terminal with a week of calls around any given hour. Nothing in it repeats by the local
// clock, so it plans alike at every hour and date.
import type { Call, Problem, Terminal, TideReading } from '../../solver/problem';
import { HOUR, utcInstant } from '../../solver/rules/grid';

const QUAY = 'Main quay';
const CARRIERS = { A: 'Ashgrove Line', B: 'Bluewick Shipping', C: 'Corran Feeders' };

type Ship = [
  name: string,
  carrier: keyof typeof CARRIERS,
  length: number,
  draft: number,
  /** These two are hours from the present. */
  eta: number,
  etd: number,
  moves: number,
  preferredPosition: number,
];

const SHIPS: Ship[] = [
  ['Amber Skerry', 'A', 294, 12.4, -30, -13, 1500, 20],
  ['Corran Pipit', 'C', 150, 8.6, -27, -17, 380, 820],
  ['Bluewick Dawn', 'B', 230, 11.2, -22, -8, 900, 460],
  ['Amber Headland', 'A', 334, 13.2, -9, 13, 2400, 20],
  ['Bluewick Tern', 'B', 260, 12, -3, 12, 1100, 420],
  ['Corran Dunlin', 'C', 170, 9.2, 3, 14, 480, 800],
  ['Bluewick Meridian', 'B', 300, 13, 12, 30, 1600, 400],
  ['Corran Plover', 'C', 140, 8.2, 15, 24, 320, 840],
  ['Amber Solstice', 'A', 366, 14.8, 17, 46, 2700, 0],
  ['Corran Avocet', 'C', 185, 9.8, 29, 41, 520, 780],
  ['Bluewick Harrier', 'B', 250, 11.6, 35, 50, 1000, 440],
  ['Amber Lantern', 'A', 320, 13.4, 50, 70, 1900, 20],
  ['Corran Sanderling', 'C', 150, 8.4, 54, 64, 360, 820],
  ['Bluewick Zenith', 'B', 280, 12.6, 60, 76, 1300, 420],
  ['Amber Fathom', 'A', 350, 14.6, 78, 104, 2300, 0],
  ['Corran Whimbrel', 'C', 170, 9, 83, 94, 450, 800],
];

export const SETTINGS = {
  tideMadeUp: true,
  workloadUnit: 'MOVES',
  shifts: [
    { name: 'Day', start: '07:00' },
    { name: 'Evening', start: '15:00' },
    { name: 'Night', start: '23:00' },
  ],
};

/** What has happened since the plan was made, beyond ships keeping to it. */
export const NEWS = {
  /** The other ship alongside has no report, so its progress is estimated. */
  report: { vessel: 'Amber Headland', workRemaining: 1000 },
  late: { vessel: 'Corran Dunlin', hours: 6 },
};

export interface Example {
  problem: Problem;
  /** By call reference. */
  voyages: Map<string, string>;
}

/** The example as it was planned, before any ship came. `present` is a whole hour, in epoch milliseconds. */
export function underWayExample(name: string, present: number): Example {
  const at = (hours: number): string => utcInstant(present + hours * HOUR);
  const calls = SHIPS.map(
    ([vessel, carrier, length, draft, eta, etd, workload, position], index): Call => ({
      reference: `SM${101 + index}`,
      vessel: { name: vessel, length },
      carrier: CARRIERS[carrier],
      eta: at(eta),
      etd: at(etd),
      workload,
      arrivalDraft: draft,
      waitingCost: 2 * length,
      delayCost: 4 * length,
      maxCranes: Math.floor(length / 65),
      preferred: { berth: QUAY, position, costPerMetre: 2 },
    }),
  );
  const voyages = calls.map(({ reference }, index): [string, string] => {
    const number = String(12 + ((index * 37) % 80)).padStart(3, '0');
    return [reference, `${number}${index % 2 ? 'E' : 'W'}`];
  });
  const terminal: Terminal = {
    name,
    timeZone: 'Europe/Amsterdam',
    channelDepth: 14,
    underKeelClearance: 0.5,
    craneRate: { mean: 28, stdDev: 4 },
    craneUse: 'flexible',
    berths: [{ name: QUAY, length: 1000, depth: 16, continuous: { step: 20, gap: 20 } }],
    cranes: Array.from({ length: 9 }, (_, index) => ({ name: `QC${index + 1}` })),
    tide: madeUpTide(at),
  };
  return {
    problem: {
      format: 'quayplan-problem/1',
      horizon: { start: at(-30), end: at(120) },
      terminal,
      calls,
    },
    voyages: new Map(voyages),
  };
}

/** Four weeks of two tides a day, with springs and neaps: a lunar and a solar wave. */
function madeUpTide(at: (hours: number) => string): TideReading[] {
  return Array.from({ length: 28 * 24 }, (_, index) => {
    const hours = index - 48;
    const wave = (period: number): number => Math.cos((2 * Math.PI * (hours - 9)) / period);
    const height = 1.9 + 1.3 * wave(12.42) + 0.35 * wave(12);
    return { time: at(hours), height: Math.round(height * 100) / 100 };
  });
}
