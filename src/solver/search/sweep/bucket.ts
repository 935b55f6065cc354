/** States that next have a choice in the same slot. */
export class Bucket {
  size = 0;
  words: Int32Array;
  /** What the settled calls cost. */
  cost: Float64Array;
  /** No plan that grows from the state has a lower objective. */
  bound: Float64Array;
  /** The state's trail: a node, and a column taken since, or -1. */
  node: Int32Array;
  column: Int32Array;

  constructor(
    readonly stride: number,
    public room = 64,
  ) {
    this.words = new Int32Array(room * stride);
    this.cost = new Float64Array(room);
    this.bound = new Float64Array(room);
    this.node = new Int32Array(room);
    this.column = new Int32Array(room);
  }

  /** Adds a state whose words the caller then writes, at the returned index times `stride`. */
  add(cost: number, bound: number, node: number, column: number): number {
    if (this.size === this.room) this.grow();
    const state = this.size++;
    this.cost[state] = cost;
    this.bound[state] = bound;
    this.node[state] = node;
    this.column[state] = column;
    return state;
  }

  private grow(): void {
    const larger = new Bucket(this.stride, this.room * 2);
    larger.words.set(this.words);
    larger.cost.set(this.cost);
    larger.bound.set(this.bound);
    larger.node.set(this.node);
    larger.column.set(this.column);
    Object.assign(this, larger, { size: this.size });
  }
}
