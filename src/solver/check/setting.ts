/**
 * What every check reads from the problem, parsed once: the clock, the channel, the bans, the
 * berths, the published plan, and the cranes' rates, outages and reach.
 */
import type { RateOptions } from '../options';
import type { Berth, Call, MetreMarks, Placement, Problem } from '../problem';
import { Bans } from './bans';
import { Channel } from './channel';
import { Clock, type Period } from './clock';
import { CraneService } from './crane-service';
import { safeRates } from './safe-rate';

export interface Setting {
  problem: Problem;
  clock: Clock;
  channel: Channel;
  bans: Bans;
  /** `order` is the berth's index along the quay. */
  berths: Map<string, { berth: Berth; order: number; closures: (Period & MetreMarks)[] }>;
  published: Map<string, Placement>;
  rateOf: (call: Call) => number;
  cranes: CraneService;
}

export function settingOf(problem: Problem, options: RateOptions): Setting {
  const { terminal, replan } = problem;
  const clock = new Clock(problem);
  const closuresOf = ({ closures = [] }: Berth): (Period & MetreMarks)[] =>
    closures.flatMap(({ fromMetre, toMetre, ...span }) =>
      clock.periodsOf(span).map((period) => ({ ...period, fromMetre, toMetre })),
    );
  return {
    problem,
    clock,
    channel: new Channel(terminal),
    bans: new Bans(terminal.movementBans ?? [], clock),
    berths: new Map(
      terminal.berths.map((berth, order) => [
        berth.name,
        { berth, order, closures: closuresOf(berth) },
      ]),
    ),
    published: new Map(replan?.published?.map((placement) => [placement.call, placement])),
    rateOf: safeRates(terminal, options),
    cranes: new CraneService(terminal.cranes, clock),
  };
}
