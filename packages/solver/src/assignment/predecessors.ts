import { ANY_VEHICLE, type Problem, type Routes } from "../problem/problem.js";
import type { Work } from "../work.js";
import { Matching, type Shortlist } from "./matching.js";

/** Which nodes take part, and which may follow which. */
export interface Terms {
  /** The stops below this number. */
  readonly stops: number;
  /** By node: when a vehicle can drive on from it, and by when it must be reached. */
  readonly ready: Float64Array;
  readonly due: Float64Array;
  /** By stop: what serving it earns, which matters only if it is optional. */
  readonly worth: Float64Array;
  mayFollow(last: number, node: number): boolean;
}

/**
 * Gives each stop, and each vehicle's end that has a place, a stop or a start of its own to follow, at the least cost in
 * all. A stop that follows itself is left out. Rows and columns count the stops first, and then the vehicles.
 */
export class Predecessors {
  private readonly matching: Matching;
  /** The vehicles whose ends have a row. */
  private readonly ended: readonly number[];
  /** The columns from south to north, so that a scan can stop once no leg is short enough. */
  private readonly columns: Int32Array;
  private readonly north: Float64Array;
  private readonly ready: Float64Array;
  private readonly total: number;

  constructor(
    private readonly problem: Problem,
    private readonly terms: Terms,
  ) {
    const { vehicles, plane, hasEnd } = problem;
    const { stops, worth } = terms;
    const northOf = (column: number): number => plane.exitY[this.nodeOf(column)];
    this.ended = [...hasEnd.keys()].filter((vehicle) => hasEnd[vehicle]);
    this.columns = Int32Array.from({ length: stops + vehicles }, (_, column) => column).sort(
      (a, b) => northOf(a) - northOf(b),
    );
    this.north = Float64Array.from(this.columns, northOf);
    this.ready = Float64Array.from(this.columns, (column) => terms.ready[this.nodeOf(column)]);
    this.total = worth.subarray(0, stops).reduce((sum, value) => sum + Math.max(0, value), 0);
    this.matching = new Matching(stops + this.ended.length, stops + vehicles, (row, list) => this.scan(row, list));
  }

  /** The chains that begin at the starts. Null if some required stop must go without. */
  *solve(): Work<Routes | null> {
    const followers = yield* this.matching.solve();
    if (!followers) return null;
    const { stops } = this.terms;
    return Array.from({ length: this.problem.vehicles }, (_, vehicle) => {
      const chain: number[] = [];
      for (let row = followers[stops + vehicle]; row >= 0 && row < stops; row = followers[row]) chain.push(row);
      return chain;
    });
  }

  /** No assignment earns more in worth less costs. It holds however far `solve` has been driven. */
  bound(): number {
    return this.total - this.matching.leastCost();
  }

  private nodeOf(column: number): number {
    return column < this.terms.stops ? column : this.problem.firstStart + column - this.terms.stops;
  }

  private scan(row: number, list: Shortlist): void {
    const { problem, terms, north } = this;
    const isEnd = row >= terms.stops;
    const node = isEnd ? problem.firstEnd + this.ended[row - terms.stops] : row;
    if (isEnd) list.offer(terms.stops + node - problem.firstEnd, 0);
    else if (!problem.isRequired[row < problem.firstDelivery ? row : row - problem.parcels])
      list.offer(row, Math.max(0, terms.worth[row]));
    const here = problem.plane.entryY[node];
    let middle = 0;
    for (let step = 1 << 30; step > 0; step >>= 1) if (north[middle + step - 1] < here) middle += step;
    // Both ways in turn, so that the near columns shorten the rest of the scan.
    for (let from = 0, to = 64; from < north.length; from = to, to *= 2) {
      this.scanBand(node, list, middle + from, Math.min(north.length, middle + to), 1);
      this.scanBand(node, list, middle - 1 - from, Math.max(-1, middle - 1 - to), -1);
    }
  }

  private scanBand(node: number, list: Shortlist, from: number, to: number, step: number): void {
    const { problem, terms, north, ready, columns } = this;
    const { travel, plane, costPerKm, openingCost, firstStart, firstEnd } = problem;
    const [here, due] = [plane.entryY[node], terms.due[node]];
    // No cost may be negative, so a stop that loses money pays that on its legs.
    const loss = node < firstStart ? Math.max(0, -terms.worth[node]) : 0;
    for (let place = from; (to - place) * step > 0; place += step) {
      if (Math.max(0, Math.abs(north[place] - here) - plane.shortfall) * costPerKm >= list.rest) return;
      if (ready[place] > due) continue;
      const last = this.nodeOf(columns[place]);
      const km = travel.km(last, node);
      const cost = km * costPerKm + openingCost[last] + loss;
      if (cost >= list.rest || ready[place] + travel.minutes(last, node, km) > due || last === node) continue;
      if (last >= firstStart && node >= firstEnd) continue;
      if (this.shareVehicle(last, node) && terms.mayFollow(last, node)) list.offer(columns[place], cost);
    }
  }

  private shareVehicle(last: number, node: number): boolean {
    const { fixedVehicle, firstStart, firstEnd } = this.problem;
    const before = last < firstStart ? fixedVehicle[last] : last - firstStart;
    const after = node < firstStart ? fixedVehicle[node] : node - firstEnd;
    return before === after || before === ANY_VEHICLE || after === ANY_VEHICLE;
  }
}
