import type { ColumnData } from 'highs';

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
