/**
 * The best plan of all threads, in shared memory, since a solver thread never returns to its event
 * loop to read a message. Every thread builds the same model, so three numbers identify a column in
 * all of them.
 */
import type { Plan } from '../../model/column';
import type { Search } from '../search';

const [LOCK, VERSION, STOP] = [0, 1, 2];
const HEADER_BYTES = 24;
const LEFT_OUT = -1;

export class SharedPlan {
  private readonly flags: Int32Array;
  private readonly objective: Float64Array;
  /** Three entries for each call: its column's shape, berth group and start of handling. */
  private readonly columns: Int32Array;
  /** The versions of the shared plan and of this thread's incumbent at the last exchange. */
  private seenVersion = 0;
  private sharedVersion = -1;

  static allocate({ calls }: Search): SharedArrayBuffer {
    const memory = new SharedArrayBuffer(HEADER_BYTES + 12 * calls.length);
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

  get isStopped(): boolean {
    return Atomics.load(this.flags, STOP) === 1;
  }

  stop(): void {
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
    const { columns } = this;
    return this.search.calls.map((call, at) =>
      columns[3 * at] === LEFT_OUT
        ? undefined
        : call.column(call.shapes[columns[3 * at]], columns[3 * at + 1], columns[3 * at + 2]),
    );
  }

  private write(): void {
    const { calls, incumbent } = this.search;
    calls.forEach(({ index }, at) => {
      const column = incumbent.plan[index];
      this.columns.set(
        column ? [column.shape.index, column.group, column.handling] : [LEFT_OUT],
        3 * at,
      );
    });
    this.objective[0] = incumbent.objective;
    Atomics.add(this.flags, VERSION, 1);
  }
}

/** Keeps a search's incumbent in step with the other threads', and ends its budget when one says stop. */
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
