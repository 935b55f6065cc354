/**
 * The best plan of all threads, in shared memory, since a solver thread never returns to its event
 * loop to read a message. Every thread builds the same model, so a few numbers identify a column in
 * all of them.
 */
import type { Plan } from '../../model/column';
import { FLEXIBLE, flexibleShape } from '../../model/shapes';
import type { Search } from '../search';

const [LOCK, VERSION, STOP] = [0, 1, 2];
const HEADER_BYTES = 24;
const LEFT_OUT = -2;
const ENTRIES_PER_CALL = 5;

export class SharedPlan {
  private readonly flags: Int32Array;
  private readonly objective: Float64Array;
  /**
   * Call after call: its column's shape, its place or else its berth group, the start of handling,
   * the departure, and how many crane counts follow. Only flexible cranes need any.
   */
  private readonly columns: Int32Array;
  /** The versions of the shared plan and of this thread's incumbent at the last exchange. */
  private seenVersion = 0;
  private sharedVersion = -1;
  private saidStop = false;

  static allocate({ calls }: Search): SharedArrayBuffer {
    const entries = calls.reduce(
      (sum, call) =>
        sum + ENTRIES_PER_CALL + (call.flexible ? call.lastDeparture - call.firstHandling : 0),
      0,
    );
    const memory = new SharedArrayBuffer(HEADER_BYTES + 4 * entries);
    new Float64Array(memory, 16, 1)[0] = Infinity;
    return memory;
  }

  constructor(
    private readonly search: Search,
    memory: SharedArrayBuffer,
  ) {
    this.flags = new Int32Array(memory, 0, 4);
    this.objective = new Float64Array(memory, 16, 1);
    this.columns = new Int32Array(memory, HEADER_BYTES);
  }

  /** By another thread. The one that says stop may go on, to search on draws. */
  get isStopped(): boolean {
    return !this.saidStop && Atomics.load(this.flags, STOP) === 1;
  }

  stop(): void {
    this.saidStop = true;
    Atomics.store(this.flags, STOP, 1);
  }

  /** Takes the shared plan if it is better, or else shares this thread's. Never waits for the lock. */
  exchange(): void {
    const { flags, search } = this;
    const { incumbent } = search;
    if (
      Atomics.load(flags, VERSION) === this.seenVersion &&
      incumbent.version === this.sharedVersion
    )
      return;
    if (Atomics.compareExchange(flags, LOCK, 0, 1) !== 0) return;
    if (this.objective[0] < incumbent.objective) incumbent.adopt(search.calls, this.read());
    else if (this.objective[0] > incumbent.objective) this.write();
    [this.seenVersion, this.sharedVersion] = [flags[VERSION], incumbent.version];
    Atomics.store(flags, LOCK, 0);
  }

  private read(): Plan {
    const { columns, search } = this;
    let at = 0;
    const next = (count: number): number[] => Array.from(columns.subarray(at, (at += count)));
    return search.calls.map((call) => {
      const [index, where, handling, departure, counts] = next(ENTRIES_PER_CALL);
      if (index === LEFT_OUT) return undefined;
      const shape = index === FLEXIBLE ? flexibleShape(next(counts)) : call.shapes[index];
      return search.model.hasPlaces
        ? call.columnAt(call.places[where], shape, handling, departure)
        : call.column(shape, where, handling);
    });
  }

  private write(): void {
    const { calls, incumbent } = this.search;
    const entries = calls.flatMap(({ index }) => {
      const column = incumbent.plan[index];
      if (!column) return [LEFT_OUT, 0, 0, 0, 0];
      const { shape, place, group, handling, departure } = column;
      const counts = shape.index === FLEXIBLE ? shape.cranes : [];
      return [shape.index, place?.index ?? group, handling, departure, counts.length, ...counts];
    });
    this.columns.set(entries);
    this.objective[0] = incumbent.objective;
    Atomics.add(this.flags, VERSION, 1);
  }
}

/** Keeps a search's incumbent in step with the other threads', and ends its budget when another says stop. */
export function sharePlan(search: Search, memory: SharedArrayBuffer): SharedPlan {
  const shared = new SharedPlan(search, memory);
  search.incumbent.exchange = (): void => shared.exchange();
  search.budget.onPoll(() => {
    shared.exchange();
    return shared.isStopped;
  });
  shared.exchange();
  return shared;
}
