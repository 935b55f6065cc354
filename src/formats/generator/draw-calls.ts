import type { Call } from '../../solver/problem';
import { type Random, randomInteger } from '../../solver/random';
import { atHour, type GeneratorSettings, HOURS_A_WEEK } from './generator-options';

export type DrawnCall = Call & Required<Pick<Call, 'minCranes' | 'maxCranes'>>;

/** Table 2 of the paper, which gives no lengths; these are usual ones. */
const HANDYSIZE = { length: 180, least: 1000, most: 2000, minCranes: 2, maxCranes: 4 };
const MINI_PANAMAX = { length: 250, least: 2000, most: 3000, minCranes: 3, maxCranes: 5 };
const PANAMAX = { length: 294, least: 3000, most: 5000, minCranes: 3, maxCranes: 5 };
const CAPESIZE = { length: 366, least: 5000, most: 10_000, minCranes: 4, maxCranes: 6 };

/** Each entry is one eighth of the calls. */
const VESSEL_MIX = [
  ...Array<typeof HANDYSIZE>(4).fill(HANDYSIZE),
  MINI_PANAMAX,
  MINI_PANAMAX,
  PANAMAX,
  CAPESIZE,
];

/** The paper's drafts are the 2 to 3 m of tide that a vessel needs: 14 to 15 m in this channel. */
function drawDraft(random: Random): number {
  return randomInteger(random, 1400, 1500) / 100;
}

function drawCall(random: Random, number: string, arrival: number, port: boolean): DrawnCall {
  const type = VESSEL_MIX[randomInteger(random, 0, VESSEL_MIX.length - 1)];
  const feeder = port && type === HANDYSIZE;
  return {
    reference: `C${number}`,
    vessel: { name: `Vessel ${number}`, length: type.length },
    eta: atHour(arrival),
    etd: atHour(arrival + randomInteger(random, 10, 20)),
    workload: randomInteger(random, type.least, type.most),
    arrivalDraft: feeder ? 10.5 : drawDraft(random),
    ...(port && { departureDraft: feeder ? 9.8 : drawDraft(random) }),
    waitingCost: randomInteger(random, 1000, 2000),
    delayCost: randomInteger(random, 2000, 3000),
    minCranes: type.minCranes,
    maxCranes: type.maxCranes,
  };
}

/** In order of arrival. */
export function drawCalls(random: Random, { calls, weeks, port }: GeneratorSettings): DrawnCall[] {
  const stepsAnHour = port ? 4 : 1;
  const lastStep = weeks * HOURS_A_WEEK * stepsAnHour;
  return Array.from({ length: calls }, () => randomInteger(random, stepsAnHour, lastStep))
    .sort((a, b) => a - b)
    .map((step, index) =>
      drawCall(random, String(index + 1).padStart(3, '0'), step / stepsAnHour, port),
    );
}
