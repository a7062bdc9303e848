import { IndexSet } from "./index-set.js";
import type { Share } from "./share.js";
import type { Solution } from "./solution.js";

/** The best plan met so far: fewest required requests absent, then most profit. Only routes that changed are copied. */
export class Best {
  absent = Infinity;
  profit = -Infinity;
  private readonly next: Int32Array;
  private readonly changed: IndexSet;

  constructor(private readonly solution: Solution) {
    this.next = new Int32Array(solution.problem.nodes);
    this.changed = new IndexSet(solution.problem.vehicles);
  }

  reset(): void {
    this.next.set(this.solution.next);
    this.changed.clear();
    this.absent = this.solution.absentRequired.size;
    this.profit = this.solution.profit;
  }

  /** Commits the solution's transaction, and keeps the result if it is a record. */
  commit(): void {
    const { solution, changed } = this;
    const { touched, next, problem } = solution;
    for (let index = 0; index < touched.size; index++) changed.add(touched.items[index]);
    solution.commit();
    const absent = solution.absentRequired.size;
    if (absent > this.absent || (absent === this.absent && solution.profit <= this.profit)) return;
    this.absent = absent;
    this.profit = solution.profit;
    for (let index = 0; index < changed.size; index++) {
      for (let node = problem.firstStart + changed.items[index]; node < problem.firstEnd; node = next[node]) {
        this.next[node] = next[node];
      }
    }
    changed.clear();
  }

  share(): Share {
    const { vehicles, requests, problem } = this.solution;
    const served = new Uint8Array(problem.firstStart);
    const used = vehicles.toArray();
    const routes = used.map((route) => {
      const stops: number[] = [];
      for (let stop = this.next[problem.firstStart + route]; stop < problem.firstStart; stop = this.next[stop]) {
        stops.push(stop);
        served[stop] = 1;
      }
      return stops;
    });
    return { vehicles: used, routes, unserved: requests.toArray().filter((request) => !served[request]) };
  }
}
