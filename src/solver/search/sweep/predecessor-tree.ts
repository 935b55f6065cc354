/**
 * Remembers which columns each label of the sweep has taken, so that the best label can be turned
 * back into a plan. Labels share their beginnings, so the columns form a tree, and a label needs
 * only its last node.
 */

export const NO_NODE = -1;

export class PredecessorTree {
  private parents = new Int32Array(1 << 12);
  private columns = new Int32Array(1 << 12);
  size = 0;

  /** Returns the node for a parent's columns and one more. */
  add(parent: number, column: number): number {
    if (this.size === this.parents.length) {
      this.parents = doubled(this.parents);
      this.columns = doubled(this.columns);
    }
    this.parents[this.size] = parent;
    this.columns[this.size] = column;
    return this.size++;
  }

  /** A node's columns, the latest first. */
  columnsTo(node: number): number[] {
    const columns: number[] = [];
    for (; node !== NO_NODE; node = this.parents[node]) columns.push(this.columns[node]);
    return columns;
  }

  /** Frees the nodes that no `live` node descends from. The rest are renumbered, in `live` too. */
  prune(live: Int32Array[]): void {
    const { parents, columns } = this;
    const renumbered = new Int32Array(this.size);
    for (const nodes of live) {
      for (let node of nodes) {
        for (; node !== NO_NODE && renumbered[node] === 0; node = parents[node])
          renumbered[node] = 1;
      }
    }
    let kept = 0;
    for (let node = 0; node < this.size; node++) {
      if (renumbered[node] === 0) continue;
      parents[kept] = parents[node] === NO_NODE ? NO_NODE : renumbered[parents[node]];
      columns[kept] = columns[node];
      renumbered[node] = kept++;
    }
    this.size = kept;
    for (const nodes of live) {
      nodes.forEach((node, at) => (nodes[at] = node === NO_NODE ? NO_NODE : renumbered[node]));
    }
  }
}

function doubled(array: Int32Array): Int32Array<ArrayBuffer> {
  const larger = new Int32Array(array.length * 2);
  larger.set(array);
  return larger;
}
