import type { Problem } from '../solver/problem';
import type { Simulation } from '../solver/risk/simulate';
import type { Schedule } from '../solver/schedule';
import { drawPage } from './draw-chart';
import { preparePlan, type PlanSource, withOverruns } from './plan';
import { toSvgText } from './svg';

/** The berth chart of a schedule, as the text of an SVG file. A simulation adds likely overruns. */
export function scheduleChart(
  problem: Problem,
  schedule: Schedule,
  simulation?: Simulation,
  caption?: string,
): string {
  return toSvgText(
    drawPage(
      preparePlan(withOverruns(planSource(problem, schedule), simulation?.calls ?? [])),
      caption,
    ),
  );
}

function planSource({ terminal, horizon, calls }: Problem, schedule: Schedule): PlanSource {
  const byReference = new Map(calls.map((call) => [call.reference, call]));
  return {
    terminal: terminal.name,
    timeZone: terminal.timeZone,
    horizon: { from: horizon.start, to: horizon.end },
    slotMinutes: schedule.slotMinutes,
    berths: terminal.berths,
    cranes: terminal.cranes,
    craneUse: terminal.craneUse,
    movementBans: terminal.movementBans,
    tide: terminal.tide ?? [],
    stays: schedule.assignments.map((assignment) => {
      const { vessel, eta, etd, pin, preferred } = byReference.get(assignment.call)!;
      return {
        ...assignment,
        vessel: vessel.name,
        length: vessel.length,
        preferred,
        eta,
        etd,
        pinned: pin !== undefined,
      };
    }),
    leftOut: schedule.unscheduled.map(({ call }) => byReference.get(call)!.vessel.name),
  };
}
