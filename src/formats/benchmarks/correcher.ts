/**
 * The continuous-quay instances of Correcher, Perea and Alvarez-Valdes. The first line has the quay's
 * sections, the hours, the cranes and the number of ships, and each ship has a line of its own: its
 * sections, its arrival, its last hour without delay, the costs of a section of distance, an hour of
 * waiting and an hour of delay, its preferred section, its least and most cranes, and its handling
 * hours for each count. The source describes no format, so this reading is inferred.
 */
import type { Call, Problem } from '../../solver/problem';
import {
  assertHandlingWithinLimit,
  benchmarkProblem,
  instant,
  numberedShip,
  quayOf,
  SECTION_METRES,
} from './benchmark-problem';
import { benchmarkError, type NumberLine } from './number-lines';

/** A ship's line has these many numbers, and then its handling hours for each count of cranes. */
const FIGURES = 9;

/** The stated hours bound the arrivals, and the last ships may leave after them. */
const HOURS_TO_FINISH = 100;

export function hasCorrecherShape([first, second]: NumberLine[]): boolean {
  return first?.values.length === 4 && second?.values.length > FIGURES;
}

function toCall({ line, values }: NumberLine, index: number, berth: string): Call {
  const [sections, arrival, lastHour, sectionCost, waitingCost, delayCost, preferred, least, most] =
    values;
  const handling = values.slice(FIGURES);
  const refuse = (message: string): Error => benchmarkError(`line ${line}`, message);
  if (handling.length === 0) throw refuse(`has ${values.length} numbers, and no handling time`);
  if (least < 1 || most < least) throw refuse(`asks for ${least} to ${most} cranes`);
  if (handling.length !== most - least + 1) {
    throw refuse(`has ${handling.length} handling times for ${least} to ${most} cranes`);
  }
  if (handling.includes(0)) throw refuse('has a handling time of 0');
  return {
    ...numberedShip(index, sections * SECTION_METRES),
    eta: instant(arrival),
    etd: instant(lastHour + 1),
    waitingCost,
    delayCost,
    minCranes: least,
    maxCranes: most,
    profiles: handling.map((hours, at) => ({ cranes: Array<number>(hours).fill(least + at) })),
    preferred: {
      berth,
      // Sections are counted from 1.
      position: (preferred - 1) * SECTION_METRES,
      costPerMetre: sectionCost / SECTION_METRES,
    },
  };
}

/** Their ships keep the same cranes throughout and these need not, so a plan here may cost less. */
export function readCorrecher([first, ...ships]: NumberLine[], name: string): Problem {
  const [sections, hours, cranes, count] = first.values;
  if (ships.length !== count) {
    throw benchmarkError(
      '',
      `The file has ${ships.length} lines of ships, but its first line, in Correcher's format, states ${count}.`,
    );
  }
  assertHandlingWithinLimit(ships.flatMap(({ values }) => values.slice(FIGURES)));
  const quay = quayOf(sections);
  return benchmarkProblem(name, {
    hours: hours + HOURS_TO_FINISH,
    berths: [quay],
    cranes,
    calls: ships.map((ship, index) => toCall(ship, index, quay.name)),
  });
}
