/**
 * Brings calls back to their published places without making the plan dearer, by ejection chains
 * (Glover, 1996). One call returns; those in its way are ejected, and each then returns to its own
 * published place or takes another, perhaps ejecting more. A swap is a chain of two.
 *
 * The chains are tried by limited discrepancy search (Harvey and Ginsberg, 1995): first with only
 * the obvious choice at each step, then with one other choice allowed, and so on while effort lasts.
 */
import type { CallModel } from '../model/call-model';
import { type Column, isSameColumn, type Plan } from '../model/column';
import type { SlotModel } from '../model/slot-model';
import type { Capacity } from '../resources/capacity';
import { unitsHeld } from '../resources/holds';
import { Prices } from '../resources/prices';
import type { Budget } from '../search/budget';
import { scanColumns, shortlistColumns } from '../search/pricing';
import { ChangeScore } from './published';

const MOST_DISCREPANCIES = 4;
/** How many stays are listed for a call: of those that are free, and of its cheapest, free or not. */
const LISTED = { free: 100, cheapest: 40 };
/** How many choices beside the obvious ones are tried for a call. */
const OTHER_CHOICES = 24;
/** Keeps the recursion well within the stack. */
const LONGEST_CHAIN = 400;
/** The share of the effort left that the chains from one call may take. */
const SHARE_OF_ONE_CALL = 1 / 8;
const NANOS_PER_CHOICE = 1200;
/** What rounding may add to a chain's cost. `accepts` has the last word. */
const ROUNDING = 1e-4;

/** A way to serve a call, or without a column, to leave it out. */
interface Choice {
  column?: Column;
  /** The column's cost, or the call's penalty. */
  cost: number;
  changes: number;
}

/** What is known of a call whatever the plan. */
interface CallOptions {
  /** Its stays at the published time, and its cheapest. These are worth ejecting others for. */
  choices: Choice[];
  leastCost: number;
  leastChanges: number;
}

/** A chain under way. The sums are its effect so far, with the best case for each call still to place. */
interface Chain {
  ejected: CallModel[];
  addedCost: number;
  addedChanges: number;
  discrepanciesLeft: number;
}

export class EjectionChains {
  private readonly scores: ChangeScore[];
  private readonly options: (CallOptions | undefined)[] = [];
  private readonly emptyTerminal: Prices;

  /** Each berth of the model must be a group of its own. */
  constructor(readonly model: SlotModel) {
    this.scores = model.calls.map((call) => new ChangeScore(call, model));
    this.emptyTerminal = new Prices(model.capacity);
  }

  changesIn(plan: Plan): number {
    return this.scores.reduce((sum, score, call) => sum + score.of(plan[call]), 0);
  }

  /** The plan with as few changes as chains reach. A chain counts only if `accepts` its outcome. */
  reduceChanges(start: Plan, accepts: (plan: Plan) => boolean, budget: Budget): Plan {
    const search = new ChainSearch(this, start, accepts);
    let discrepancies = 0;
    while (discrepancies <= MOST_DISCREPANCIES && !budget.expired()) {
      let gained = false;
      for (const call of this.model.calls) {
        const changes = this.scores[call.index].of(search.plan[call.index]);
        if (changes === 0 || call.shapes.length === 0 || budget.expired()) continue;
        const { choices, leastChanges } = this.optionsOf(call, budget);
        if (choices.length === 0 || changes <= leastChanges) continue;
        const share = budget.slice(budget.left * SHARE_OF_ONE_CALL);
        if (search.startFrom(call, discrepancies, share)) gained = true;
      }
      discrepancies = gained ? 0 : discrepancies + 1;
    }
    return search.plan;
  }

  choiceOf(call: CallModel, column: Column | undefined): Choice {
    const changes = this.scores[call.index].of(column);
    return { column, cost: column?.cost ?? call.penalty, changes };
  }

  /** The call's stay exactly as published, if the rules still allow it. */
  publishedColumn(call: CallModel): Column | undefined {
    const choices = this.choicesAt(call, this.scores[call.index].handling);
    return choices.find(({ changes }) => changes === 0)?.column;
  }

  /** The call's stays, at any berth and by any profile, that start handling at one boundary. */
  choicesAt(call: CallModel, handling: number | undefined): Choice[] {
    if (handling === undefined || !Number.isInteger(handling)) return [];
    return call.shapes
      .flatMap((shape) =>
        shape.groups.flatMap((group) => call.allowedColumn(shape, group, handling) ?? []),
      )
      .filter((column) => this.model.capacity.fits(column))
      .map((column) => this.choiceOf(call, column));
  }

  /** The call's earliest stays below a cost that fit the capacity of `room`, whose prices are 0. */
  freeChoices(call: CallModel, room: Prices, limit: number, budget: Budget): Choice[] {
    const choices: Choice[] = [];
    scanColumns(call, room, limit, budget, (_, shape, group, handling) => {
      choices.push(this.choiceOf(call, call.column(shape, group, handling)));
      return choices.length < LISTED.free ? limit : -Infinity;
    });
    return choices;
  }

  optionsOf(call: CallModel, budget: Budget): CallOptions {
    return (this.options[call.index] ??= this.findOptions(call, budget));
  }

  private findOptions(call: CallModel, budget: Budget): CallOptions {
    const cheapest = shortlistColumns(call, this.emptyTerminal, Infinity, LISTED.cheapest, budget);
    const choices = [
      ...this.choicesAt(call, this.scores[call.index].handling),
      ...cheapest.columns.map(({ column }) => this.choiceOf(call, column)),
    ];
    const score = this.scores[call.index];
    // Away from the published time, the least change is to keep the berth and the profile.
    const atOtherTimes = call.shapes.flatMap((shape) =>
      shape.groups.map((group) => score.of({ shape, group, handling: -1 })),
    );
    return {
      choices,
      leastCost: cheapest.columns.at(0)?.priced ?? call.penalty,
      leastChanges: [...choices.map(({ changes }) => changes), ...atOtherTimes].reduce(
        (least, changes) => Math.min(least, changes),
        score.of(undefined),
      ),
    };
  }
}

/** A plan, and the depth-first search for a chain that improves it. A chain that fails is undone. */
class ChainSearch {
  readonly plan: Plan;
  private readonly free: Capacity;
  private readonly freeAtNoPrice: Prices;
  /** The room beside the calls that the chain has placed, which it does not eject again. */
  private readonly besideChain: Capacity;
  /** The calls that the chain has ejected, each with the column that it had. */
  private readonly before = new Map<number, Column | undefined>();

  constructor(
    private readonly chains: EjectionChains,
    start: Plan,
    private readonly accepts: (plan: Plan) => boolean,
  ) {
    this.plan = [...start];
    this.free = chains.model.capacity.after(start);
    this.freeAtNoPrice = new Prices(this.free);
    this.besideChain = chains.model.capacity.copy();
  }

  /** True if a chain that begins with this call has improved the plan. */
  startFrom(call: CallModel, discrepanciesLeft: number, budget: Budget): boolean {
    const empty: Chain = { ejected: [], addedCost: 0, addedChanges: 0, discrepanciesLeft };
    return this.eject(call, empty, budget, (chain) => this.placeNext(chain, budget));
  }

  /** Takes a call out of the plan for as long as `proceed` runs, and for good if that succeeds. */
  private eject(
    call: CallModel,
    chain: Chain,
    budget: Budget,
    proceed: (chain: Chain) => boolean,
  ): boolean {
    const { column, cost, changes } = this.chains.choiceOf(call, this.plan[call.index]);
    const { leastCost, leastChanges } = this.chains.optionsOf(call, budget);
    this.before.set(call.index, column);
    this.plan[call.index] = undefined;
    if (column) this.free.release(column);
    const succeeded = proceed({
      ...chain,
      ejected: [...chain.ejected, call],
      addedCost: chain.addedCost + leastCost - cost,
      addedChanges: chain.addedChanges + leastChanges - changes,
    });
    this.before.delete(call.index);
    if (column && !succeeded) this.free.take((this.plan[call.index] = column));
    return succeeded;
  }

  private placeNext(chain: Chain, budget: Budget): boolean {
    if (chain.addedChanges >= 0 || chain.addedCost > ROUNDING) return false;
    if (chain.ejected.length === 0) return this.accepts(this.plan);
    if (this.before.size > LONGEST_CHAIN || budget.expired()) return false;
    const [call, ...ejected] = chain.ejected;
    const { leastCost, leastChanges } = this.chains.optionsOf(call, budget);
    const { obvious, others } = this.choicesFor(call, chain, budget);
    const attempt = ({ column, cost, changes }: Choice, discrepanciesLeft: number): boolean => {
      const next = {
        ejected,
        addedCost: chain.addedCost + cost - leastCost,
        addedChanges: chain.addedChanges + changes - leastChanges,
        discrepanciesLeft,
      };
      return column ? this.place(column, next, budget) : this.placeNext(next, budget);
    };
    return (
      obvious.some((choice) => attempt(choice, chain.discrepanciesLeft)) ||
      others.some((choice) => attempt(choice, chain.discrepanciesLeft - 1))
    );
  }

  /** Ejects calls until the column fits, takes it, and goes on with the chain. */
  private place(column: Column, chain: Chain, budget: Budget): boolean {
    const { free, besideChain, plan } = this;
    budget.spend(2 * NANOS_PER_CHOICE + 30 * plan.length);
    if (budget.expired()) return false;
    const shortage = free.shortageFor(column);
    if (shortage) {
      const inTheWay = this.chains.model.calls.filter(({ index }) => {
        const other = plan[index];
        return other && !this.before.has(index) && unitsHeld(other, shortage) > 0;
      });
      // The obvious one to eject is the one that is furthest from what was published.
      const changesOf = (call: CallModel): number =>
        this.chains.choiceOf(call, plan[call.index]).changes;
      inTheWay.sort((a, b) => changesOf(b) - changesOf(a));
      return inTheWay.some((call, rank) => {
        const discrepanciesLeft = chain.discrepanciesLeft - Math.min(rank, 1);
        const proceed = (next: Chain): boolean => this.place(column, next, budget);
        return (
          discrepanciesLeft >= 0 &&
          this.eject(call, { ...chain, discrepanciesLeft }, budget, proceed)
        );
      });
    }
    free.take((plan[column.call] = column));
    besideChain.take(column);
    const succeeded = this.placeNext(chain, budget);
    besideChain.release(column);
    if (succeeded) return true;
    free.release(column);
    plan[column.call] = undefined;
    return false;
  }

  /**
   * The obvious choices for an ejected call are its published stay, whoever holds it now, and of the
   * stays that are free, the one that changes least and the cheapest.
   */
  private choicesFor(
    call: CallModel,
    chain: Chain,
    budget: Budget,
  ): { obvious: Choice[]; others: Choice[] } {
    const { chains } = this;
    const { choices, leastCost, leastChanges } = chains.optionsOf(call, budget);
    const limit = leastCost - chain.addedCost + 2 * ROUNDING;
    const former = this.before.get(call.index);
    const listed = [
      ...choices,
      ...chains.choicesAt(call, former?.handling),
      ...chains.freeChoices(call, this.freeAtNoPrice, limit, budget),
      ...(call.penalty < limit ? [chains.choiceOf(call, undefined)] : []),
    ];
    budget.spend((10 + listed.length) * NANOS_PER_CHOICE);
    listed.sort((a, b) => a.changes - b.changes || a.cost - b.cost);

    const [free, taken]: Choice[][] = [[], []];
    for (const choice of listed) {
      const { column, cost, changes } = choice;
      if (!column || this.free.fits(column)) {
        if (cost < limit && chain.addedChanges + changes - leastChanges < 0) free.push(choice);
      } else if (this.besideChain.fits(column)) taken.push(choice);
    }
    const published = taken.filter(({ changes }) => changes === 0).slice(0, 1);
    const cheapest = free.toSorted((a, b) => a.cost - b.cost);
    const obvious = distinct([...published, ...free.slice(0, 1), ...cheapest.slice(0, 1)], 3);
    if (chain.discrepanciesLeft === 0) return { obvious, others: [] };
    // Free and taken stays take turns, so that neither kind crowds out the other.
    const mixed = Array.from({ length: Math.max(free.length, taken.length) }, (_, at) => [
      ...free.slice(at, at + 1),
      ...taken.slice(at, at + 1),
    ]);
    const all = distinct([...obvious, ...mixed.flat()], obvious.length + OTHER_CHOICES);
    return { obvious, others: all.slice(obvious.length) };
  }
}

/** The first `most` choices that differ. */
function distinct(choices: Choice[], most: number): Choice[] {
  const kept: Choice[] = [];
  for (const choice of choices) {
    if (kept.length === most) break;
    const isKnown = ({ column }: Choice): boolean =>
      column && choice.column ? isSameColumn(column, choice.column) : column === choice.column;
    if (!kept.some(isKnown)) kept.push(choice);
  }
  return kept;
}
