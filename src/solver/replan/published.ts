/**
 * The published plan, as a re-plan sees it: where each call was promised to be, and how far another
 * stay departs from that. The warm start and the search for fewer changes both read it from here.
 */
import type { CallModel } from '../model/call-model';
import type { Column } from '../model/column';
import { mustBeServed } from '../model/objective';
import type { SlotModel } from '../model/slot-model';
import type { Placement } from '../problem';
import type { Grid } from '../rules/grid';
import { utcInstant } from '../rules/grid';
import { publishedProfileOf } from '../rules/profiles';
import type { Stay } from '../schedule';

/**
 * Each call's published place, those that must be served first. A vessel alongside is at its actual
 * berth, with the rest of its profile. Empty without a published plan.
 */
export function publishedPlacements(model: SlotModel): (Placement & Partial<Stay>)[] {
  const { calls, grid, problem } = model;
  if (!problem.replan?.published) return [];
  return calls
    .toSorted((a, b) => Number(mustBeServed(b.call)) - Number(mustBeServed(a.call)))
    .flatMap((each) => {
      const { call, published } = each;
      if (!call.alongside) return published ?? [];
      const cranes = publishedProfileOf(call, published, grid);
      if (!cranes) return [];
      const { berth, position, since } = call.alongside;
      const handlingStart = utcInstant(grid.time(resumingSlot(each, grid)));
      const { departure } = published ?? {};
      return {
        call: call.reference,
        berth,
        position,
        berthing: since,
        handlingStart,
        cranes,
        departure,
      };
    });
}

/** The slot in which a vessel alongside is to go on with the rest of its profile. */
function resumingSlot({ call, firstHandling }: CallModel, grid: Grid): number {
  const planned = call.alongside?.handlingStart;
  return planned ? Math.max(firstHandling, grid.ceil(Date.parse(planned))) : firstHandling;
}

/** Berth, time and profile. */
const DETAILS = 3;

/**
 * Scores the ways to serve one call by how much they change of what was published; 0 is nothing. Each
 * detail that differs counts 1. Moving the call, to another berth or time, also counts more than all
 * the details of a plan together, so that the lowest total moves the fewest calls.
 */
export class ChangeScore {
  /** When handling was to start. Undefined if nothing says, and a fraction if it is off the grid. */
  readonly handling: number | undefined;
  private readonly group: number | undefined;
  private readonly isPublishedProfile: boolean[] | undefined;
  private readonly move: number = 0;

  /** Each berth of the model must be a group of its own. */
  constructor(model: CallModel, { calls, grid, problem }: SlotModel) {
    const { call, published, shapes, mooring } = model;
    const profile = publishedProfileOf(call, published, grid)?.join();
    if (profile === undefined) return;
    this.isPublishedProfile = shapes.map(({ cranes }) => cranes.join() === profile);
    if (call.alongside?.cranes) this.handling = resumingSlot(model, grid);
    if (call.alongside || !published) return;
    this.group = problem.terminal.berths.findIndex(({ name }) => name === published.berth);
    this.handling = (Date.parse(published.berthing) - grid.start) / grid.slotMillis + mooring;
    this.move = DETAILS * calls.length + 1;
  }

  /** Without a column, the score of leaving the call out, which is worse than any move. */
  of(column: Pick<Column, 'shape' | 'group' | 'handling'> | undefined): number {
    if (!this.isPublishedProfile) return 0;
    if (!column) return this.move + DETAILS + 1;
    const { group = column.group, handling = column.handling } = this;
    const moves = Number(column.group !== group) + Number(column.handling !== handling);
    return (
      (moves > 0 ? this.move : 0) + moves + Number(!this.isPublishedProfile[column.shape.index])
    );
  }
}
