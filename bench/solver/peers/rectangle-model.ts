import {
  type BoolVar,
  CpModel,
  type CpSolver,
  Domain,
  type IntervalVar,
  type IntVar,
  LinearExpr,
} from 'or-tools-wasm/cp-sat';
import type { RateOptions } from '../../../dist/solver/options';
import type { Berth, Call, Placement, Problem } from '../../../dist/solver/problem';
import {
  lashingMinutesOf,
  mooringMinutesOf,
  positionsFor,
} from '../../../dist/solver/rules/berths';
import { cranesAvailable, isFlexible } from '../../../dist/solver/rules/cranes';
import { Grid, HOUR, MINUTE } from '../../../dist/solver/rules/grid';
import { bannedBoundaries } from '../../../dist/solver/rules/movements';
import { bollardAt, gapOf, stepOf } from '../../../dist/solver/rules/places';
import { coveringProfilesOf } from '../../../dist/solver/rules/profiles';
import { plannedRateOf } from '../../../dist/solver/rules/rate';
import { Channel, departureDraftOf } from '../../../dist/solver/rules/tide';
import { stretches } from './stretches';

interface Stay {
  call: Call;
  berthing: IntVar;
  departure: IntVar;
  bollard: IntVar;
  profiles: { cranes: number[]; chosen: BoolVar }[];
  /** The rectangle's sides, with the buffer and the gap. */
  time: IntervalVar;
  quay: IntervalVar;
}

/** A minute at a whole cost an hour, and a metre at a tenth, are whole numbers of this. */
const UNIT = 1 / 60;

const FARTHEST_TICKS = 1_000_000;

function whole(value: number): number {
  if (Math.abs(value - Math.round(value)) < 1e-6) return Math.round(value);
  throw new Error('CP-SAT needs whole minutes and metres, and costs that have a common unit.');
}

function commonDivisor(a: number, b: number): number {
  return b === 0 ? Math.abs(a) : commonDivisor(b, a % b);
}

function assertCovered({ terminal, calls }: Problem): void {
  const lacking = Object.entries({
    'several berths': terminal.berths.length > 1,
    closures: terminal.berths[0].closures?.length,
    'crane reach': terminal.cranes.some(({ reach }) => reach),
    'limits on movements': terminal.movementLimits?.length,
    pins: calls.some(({ pin }) => pin),
  }).flatMap(([name, isUsed]) => (isUsed ? name : []));
  if (lacking.length === 0) return;
  throw new Error(`The CP-SAT model of a continuous quay does not cover ${lacking.join(', ')}.`);
}

/**
 * One continuous berth, as rectangles of quay against time that must not overlap, with a cumulative
 * for the cranes. A call with flexible cranes chooses among the generated profiles.
 */
export class RectangleModel {
  readonly model = new CpModel();
  readonly unit = UNIT;
  readonly isRestricted: boolean;
  private readonly grid: Grid;
  private readonly berth: Berth;
  private readonly channel: Channel;
  private readonly stays: Stay[];

  constructor(
    private readonly problem: Problem,
    private readonly rate: RateOptions,
  ) {
    assertCovered(problem);
    const { model } = this;
    const { terminal, calls } = problem;
    this.isRestricted = calls.some((call) => isFlexible(call, terminal));
    this.grid = new Grid(problem.horizon);
    [this.berth] = terminal.berths;
    this.channel = new Channel(terminal);
    const stays = (this.stays = calls.map((call) => this.addStay(call)));

    // A redundant cumulative for the quay's length makes CP-SAT's plans far worse in a short run.
    model.addNoOverlap2D(
      stays.map(({ time }) => time),
      stays.map(({ quay }) => quay),
    );
    this.limitCranes();
    model.minimize(LinearExpr.sum(stays.flatMap((stay) => this.costsOf(stay))));
  }

  /** Without a departure, which the checker then puts at the first boundary that will do. */
  placementsIn(solver: CpSolver): Placement[] {
    return this.stays.map(({ call, berthing, bollard, profiles }) => ({
      call: call.reference,
      berth: this.berth.name,
      position: bollardAt(this.berth, solver.value(bollard)),
      berthing: new Date(this.grid.time(solver.value(berthing))).toJSON(),
      cranes: profiles.find(({ chosen }) => solver.value(chosen))!.cranes,
    }));
  }

  private addStay(call: Call): Stay {
    const { model, grid, berth } = this;
    const { terminal } = this.problem;
    const among = (values: number[]): IntVar => {
      if (values.length === 0) throw new Error(`${call.reference} cannot be served.`);
      return model.newIntVarFromDomain(Domain.fromValues(new Set(values)));
    };
    const berthing = among(this.boundariesToMove(call, call.arrivalDraft));
    const departure = among(this.boundariesToMove(call, departureDraftOf(call)));
    const positions = positionsFor(call, berth, terminal);
    const bollard = among(positions.map((metres = 0) => Math.round(metres / stepOf(berth))));
    const profiles = coveringProfilesOf(
      call,
      { ...terminal, craneUse: 'profiles' },
      grid,
      plannedRateOf(call, terminal, this.rate),
    ).map(({ cranes }) => ({ cranes, chosen: model.newBoolVar() }));
    const [choices, lengths] = [
      profiles.map(({ chosen }) => chosen),
      profiles.map(({ cranes }) => cranes.length),
    ];
    model.addExactlyOne(choices);

    const buffer = grid.slotsFor(terminal.bufferMinutes ?? 0);
    const idle =
      grid.slotsFor(mooringMinutesOf(call, terminal)) +
      grid.slotsFor(lashingMinutesOf(call, terminal)) +
      buffer;
    // Only the tide or a ban can hold a vessel beyond its work.
    const mayBeHeld = terminal.channelDepth !== undefined || Boolean(terminal.movementBans?.length);
    const held = model.newIntVar(
      Math.min(...lengths) + idle,
      mayBeHeld ? grid.slots + buffer : Math.max(...lengths) + idle,
    );
    const needed = LinearExpr.sum([LinearExpr.weightedSum(choices, lengths), idle]);
    model.add(mayBeHeld ? held.ge(needed) : held.eq(needed));
    const time = model.newIntervalVar(berthing, held, departure.plus(buffer));
    // With the gap to the next vessel, which also lies on a bollard.
    const bollards = Math.ceil((call.vessel.length! + gapOf(berth)) / stepOf(berth) - 1e-9);
    const quay = model.newFixedSizeIntervalVar(bollard, bollards);
    return { call, berthing, departure, bollard, profiles, time, quay };
  }

  private boundariesToMove(call: Call, draft: number | undefined): number[] {
    const { grid } = this;
    const [first, last] = [Date.parse(call.eta), Date.parse(call.latestDeparture ?? '')];
    return [...bannedBoundaries(call, this.problem.terminal, grid)].flatMap(
      (isBanned, boundary) => {
        const time = grid.time(boundary);
        const isDue = time >= first && !(time > last);
        return isDue && !isBanned && this.channel.passes(draft, time) ? boundary : [];
      },
    );
  }

  private limitCranes(): void {
    const { model, grid } = this;
    const { terminal } = this.problem;
    const { length } = terminal.cranes;
    const work = this.stays.flatMap(({ call, berthing, profiles }) => {
      const mooring = grid.slotsFor(mooringMinutesOf(call, terminal));
      return profiles.flatMap(({ cranes, chosen }) =>
        stretches(cranes).map(({ from, to, value }) => ({
          value,
          interval: model.newOptionalFixedSizeIntervalVar(
            berthing.plus(mooring + from),
            to - from,
            chosen,
          ),
        })),
      );
    });
    const outages = stretches(cranesAvailable(terminal, grid).map((count) => length - count)).map(
      ({ from, to, value }) => ({
        value,
        interval: model.newFixedSizeIntervalVar(from, to - from),
      }),
    );
    const uses = [...work, ...outages];
    model.addCumulative(
      uses.map(({ interval }) => interval),
      uses.map(({ value }) => value),
      length,
    );
  }

  private costsOf({ call, berthing, departure, bollard }: Stay): LinearExpr[] {
    const { grid, berth } = this;
    const { preferred, waitingCost, delayCost } = call;
    const minutes = (instant: string): number => (Date.parse(instant) - grid.start) / MINUTE;
    const perMinute = (cost: number): number => (cost * MINUTE) / HOUR;
    const waited = berthing.times(grid.slotMinutes).minus(whole(minutes(call.eta)));
    const costs = [waited.times(whole(perMinute(waitingCost) / UNIT))];
    if (delayCost > 0) {
      costs.push(
        this.beyond(departure, grid.slotMinutes, minutes(call.etd), perMinute(delayCost), 'above'),
      );
    }
    if (preferred?.position !== undefined && preferred.costPerMetre) {
      costs.push(
        this.beyond(bollard, stepOf(berth), preferred.position, preferred.costPerMetre, 'either'),
      );
    }
    return costs;
  }

  /** The cost of how far `variable × scale` lies from `mark`. */
  private beyond(
    variable: IntVar,
    scale: number,
    mark: number,
    cost: number,
    side: 'above' | 'either',
  ): LinearExpr {
    // Counting in the largest unit that will do keeps the domains small.
    const tick = commonDivisor(whole(scale), whole(mark));
    const distance = this.model.newIntVar(0, FARTHEST_TICKS);
    const offset = variable.times(scale / tick).minus(mark / tick);
    if (side === 'either') this.model.addAbsEquality(distance, offset);
    else this.model.addMaxEquality(distance, [offset, 0]);
    return distance.times(whole((cost * tick) / UNIT));
  }
}
