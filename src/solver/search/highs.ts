/**
 * The way to HiGHS, which solves all linear and integer programs here. It loads the solver, sets
 * the options that every model needs, keeps a run within its budget, and builds matrices in the
 * form that HiGHS takes.
 */
import loadHighs from 'highs';
import type { Highs, HighsCallbackMap, InterruptCallbackEvent, Model } from 'highs';
import type { ColumnData } from 'highs';
import type { Budget } from './budget';

/**
 * This build of HiGHS cannot throw a C++ exception, so `std::bad_alloc` aborts it without a word of
 * the cause. The second message is from its wrapper, when there is no room to copy a model in.
 */
const OUT_OF_MEMORY = /^Aborted\(|^Unable to allocate WebAssembly memory/;

let loading: Promise<Highs> | undefined;

/** HiGHS, compiled once a thread, and again after it has failed. */
export function highsRuntime(): Promise<Highs> {
  return (loading ??= loadHighs());
}

/**
 * Runs `work`, which must not wait, and returns a warning if HiGHS fails in it. The memory of a failed
 * runtime is full or half written, so the next solve gets a new one.
 */
export async function withHighs(work: (highs: Highs) => void): Promise<string[]> {
  const loaded = highsRuntime();
  const highs = await loaded;
  // Another solve of this thread has broken it meanwhile.
  if (loaded !== loading) return withHighs(work);
  try {
    work(highs);
    return [];
  } catch (error) {
    const { name, message } = error as Error;
    const isFull = OUT_OF_MEMORY.test(message);
    if (!isFull && name !== 'RuntimeError') throw error;
    loading = undefined;
    return [
      isFull
        ? 'The solver ran out of memory in HiGHS, which can use at most 2 GB; this is the best it had found. Fewer calls or longer slots need less.'
        : `The solver crashed in HiGHS (${message}); this is the best it had found.`,
    ];
  }
}

/** A silent model. The caller disposes of it. */
export function createModel(highs: Highs): Model {
  const model = highs.createModel();
  // Presolve cannot be interrupted, and has given false optima (HiGHS#3094, #3296).
  model.options.set({ output_flag: false, presolve: 'off' });
  return model;
}

/**
 * Runs a model until it is solved or the budget is spent, and says whether it was solved. HiGHS adds
 * up time across runs and can overrun its own limit, so its clocks are reset and it is also interrupted.
 */
export function runModel(
  highs: Highs,
  model: Model,
  budget: Budget,
  callbacks: HighsCallbackMap = {},
): boolean {
  const { callbackType, modelStatus } = highs.constants;
  const { numRows, numNonzeros } = model.getDimensions();
  const interrupter =
    (nanoseconds: number) =>
    (event: InterruptCallbackEvent): undefined => {
      budget.spend(nanoseconds);
      if (budget.expired()) event.interrupt();
    };
  const onNode = interrupter(200_000 + 30 * numNonzeros);
  model.zeroAllClocks();
  model.options.set('time_limit', Math.min(1e9, Math.max(0.001, budget.secondsLeft)));
  budget.spend(300 * numNonzeros);
  const { modelStatus: status } = model.run({
    ...callbacks,
    [callbackType.simplexInterrupt]: interrupter(10_000 + 40 * numRows),
    [callbackType.mipInterrupt]: (event: InterruptCallbackEvent): undefined => {
      callbacks[callbackType.mipInterrupt]?.({ ...event, type: callbackType.mipInterrupt });
      onNode(event);
    },
  });
  return status === modelStatus.optimal;
}

/** Builds LP columns one at a time, in the form that HiGHS takes. */
export class SparseColumns {
  readonly costs: number[] = [];
  private readonly starts = [0];
  private readonly indices: number[] = [];
  private readonly values: number[] = [];

  constructor(private readonly rows: number) {}

  /** Sets an entry of the open column. */
  set(row: number, value: number): void {
    this.indices.push(row);
    this.values.push(value);
  }

  /** Ends the open column. */
  close(cost: number): void {
    this.costs.push(cost);
    this.starts.push(this.indices.length);
  }

  between(lower: number, upper: number): Omit<ColumnData, 'count'> {
    const count = this.costs.length;
    return {
      cost: Float64Array.from(this.costs),
      lower: new Float64Array(count).fill(lower),
      upper: new Float64Array(count).fill(upper),
      matrix: {
        format: 'csc',
        numRows: this.rows,
        numCols: count,
        starts: Int32Array.from(this.starts),
        indices: Int32Array.from(this.indices),
        values: Float64Array.from(this.values),
      },
    };
  }
}
