/**
 * What every check reads from the problem, parsed once: the clock, the channel, the berths, the
 * published plan, and the cranes' rates and outages.
 */
import type { RateOptions } from '../options';
import type { Berth, Call, Placement, Problem } from '../problem';
import { Channel } from './channel';
import { Clock, overlap, type Period, periodsOf } from './clock';
import { safeRates } from './safe-rate';

export interface Setting {
  problem: Problem;
  clock: Clock;
  channel: Channel;
  berths: Map<string, { berth: Berth; closures: Period[] }>;
  published: Map<string, Placement>;
  rateOf: (call: Call) => number;
  /** Cranes with no outage touching the slot that starts then. */
  cranesInService: (time: number) => number;
}

export function settingOf(problem: Problem, options: RateOptions): Setting {
  const { terminal, replan } = problem;
  const clock = new Clock(problem);
  const outages = terminal.cranes
    .map((crane) => periodsOf(crane.outages))
    .filter((periods) => periods.length > 0);
  return {
    problem,
    clock,
    channel: new Channel(terminal),
    berths: new Map(
      terminal.berths.map((berth) => [berth.name, { berth, closures: periodsOf(berth.closures) }]),
    ),
    published: new Map(replan?.published?.map((placement) => [placement.call, placement])),
    rateOf: safeRates(terminal, options),
    cranesInService: (from) => {
      const slot = { from, to: from + clock.slot };
      const out = outages.filter((periods) => periods.some((outage) => overlap(outage, slot)));
      return terminal.cranes.length - out.length;
    },
  };
}
