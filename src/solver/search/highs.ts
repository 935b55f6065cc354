import type { Highs, HighsCallbackMap, InterruptCallbackEvent, Model } from 'highs';
import loadHighs from 'highs';
import type { Budget } from './budget';

let loading: Promise<Highs> | undefined;

/** HiGHS, compiled once a thread. */
export function highsRuntime(): Promise<Highs> {
  return (loading ??= loadHighs());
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
