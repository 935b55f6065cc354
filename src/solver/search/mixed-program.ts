/**
 * Lets an integer program be written as on paper, one variable and one
 * constraint at a time, and hands the result to HiGHS.
 */
import type { Highs, VariableType } from 'highs';
import type { Budget } from './budget';
import { createModel, runModel } from './highs';

export type Term = [variable: number, coefficient: number];

export interface ProgramListener {
  onSolution: (values: Float64Array) => void;
  onBound?: (bound: number) => void;
}

/**
 * Where the start is most likely the optimum already, HiGHS's own heuristics, strong branching and cuts
 * below the root cost more time than they save.
 */
const FOR_PROOF = {
  mip_heuristic_effort: 0,
  mip_heuristic_run_feasibility_jump: false,
  mip_heuristic_run_rins: false,
  mip_heuristic_run_rens: false,
  mip_heuristic_run_root_reduced_cost: false,
  mip_allow_cut_separation_at_nodes: false,
  mip_pscost_minreliable: 1,
};

/** A mixed-integer program to minimise, written a row at a time. No variable goes below zero. */
export class MixedProgram {
  private readonly costs: number[] = [];
  private readonly uppers: number[] = [];
  private readonly integers: boolean[] = [];
  private readonly rowLower: number[] = [];
  private readonly rowUpper: number[] = [];
  private readonly starts = [0];
  private readonly indices: number[] = [];
  private readonly values: number[] = [];

  constructor(private readonly aim: 'search' | 'proof' = 'search') {}

  get variables(): number {
    return this.costs.length;
  }

  binary(cost = 0): number {
    return this.integer(1, cost);
  }

  integer(upper: number, cost = 0): number {
    const variable = this.continuous(upper, cost);
    this.integers[variable] = true;
    return variable;
  }

  continuous(upper: number, cost = 0): number {
    this.uppers.push(upper);
    this.integers.push(false);
    return this.costs.push(cost) - 1;
  }

  atMost(terms: Term[], most: number): void {
    this.row(terms, -Infinity, most);
  }

  exactly(terms: Term[], value: number): void {
    this.row(terms, value, value);
  }

  /** True when the last solution is within `gap` of the optimum, and false if the budget ran out first. */
  solve(
    highs: Highs,
    budget: Budget,
    gap: number,
    listener: ProgramListener,
    start?: Float64Array,
  ): boolean {
    const { callbackType, variableType } = highs.constants;
    const [numCols, numRows] = [this.variables, this.rowLower.length];
    const report = (bound = -Infinity): undefined => {
      if (Number.isFinite(bound)) listener.onBound?.(bound);
    };
    const model = createModel(highs);
    try {
      const { starts, indices, values } = this;
      model.passModel({
        numCols,
        numRows,
        colCost: this.costs,
        colLower: new Float64Array(numCols),
        colUpper: this.uppers,
        rowLower: this.rowLower,
        rowUpper: this.rowUpper,
        matrix: { format: 'csr', numRows, numCols, starts, indices, values },
        integrality: this.integers.map((whole): VariableType =>
          whole ? variableType.integer : variableType.continuous,
        ),
      });
      model.options.set({ mip_rel_gap: 0, mip_abs_gap: gap });
      if (this.aim === 'proof') model.options.set(FOR_PROOF);
      if (start) model.setSolution({ colValue: start });
      const solved = runModel(highs, model, budget, {
        [callbackType.mipImprovingSolution]: ({ data }): undefined => {
          if (data.mip_solution) listener.onSolution(data.mip_solution);
        },
        [callbackType.mipInterrupt]: ({ data }) => report(data.mip_dual_bound),
      });
      if (!solved) return false;
      listener.onSolution(model.getSolution().colValue);
      report(Number(model.info.get('mip_dual_bound')));
      return true;
    } finally {
      model.dispose();
    }
  }

  private row(terms: Term[], lower: number, upper: number): void {
    for (const [variable, coefficient] of terms) {
      if (coefficient === 0) continue;
      this.indices.push(variable);
      this.values.push(coefficient);
    }
    this.starts.push(this.indices.length);
    this.rowLower.push(lower);
    this.rowUpper.push(upper);
  }
}
