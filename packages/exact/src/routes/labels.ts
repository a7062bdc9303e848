/** Partial routes, as parallel arrays that grow. */
export class Labels {
  count = 0;
  /** The last stop, or a start. */
  node = new Int32Array(0);
  parent = new Int32Array(0);
  /** Equal for labels with the same vehicle and the same untracked passengers. */
  lineage = new Int32Array(0);
  /** See `Completion`. */
  layer = new Int32Array(0);
  /** Of the carriage rule's automaton. */
  state = new Int32Array(0);
  /** Bit sets: the tracked requests begun, and the parcels not yet delivered. */
  visited = new Int32Array(0);
  aboard = new Int32Array(0);
  /** Reduced profit. */
  value = new Float64Array(0);
  /** The earliest it can be free, its shortest shift so far, and the latest it can have left. */
  ready = new Float64Array(0);
  shift = new Float64Array(0);
  leaveBy = new Float64Array(0);
  load = new Float64Array(0);

  /** Makes room for one more, and returns its number. */
  add(): number {
    if (this.count === this.node.length) {
      const length = 2 * this.count + 1024;
      for (const name of ["node", "parent", "lineage", "layer", "state", "visited", "aboard"] as const)
        this[name] = filled(new Int32Array(length), this[name]);
      for (const name of ["value", "ready", "shift", "leaveBy", "load"] as const)
        this[name] = filled(new Float64Array(length), this[name]);
    }
    return this.count++;
  }

  addCopy(from: Labels, label: number): number {
    const copy = this.add();
    this.node[copy] = from.node[label];
    this.parent[copy] = from.parent[label];
    this.lineage[copy] = from.lineage[label];
    this.layer[copy] = from.layer[label];
    this.state[copy] = from.state[label];
    this.visited[copy] = from.visited[label];
    this.aboard[copy] = from.aboard[label];
    this.value[copy] = from.value[label];
    this.ready[copy] = from.ready[label];
    this.shift[copy] = from.shift[label];
    this.leaveBy[copy] = from.leaveBy[label];
    this.load[copy] = from.load[label];
    return copy;
  }

  /** From the start on. */
  nodesOf(label: number): number[] {
    return this.parent[label] < 0 ? [this.node[label]] : [...this.nodesOf(this.parent[label]), this.node[label]];
  }
}

function filled<Numbers extends Int32Array | Float64Array>(longer: Numbers, old: Numbers): Numbers {
  longer.set(old);
  return longer;
}
