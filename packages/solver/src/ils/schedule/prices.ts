import type { Random } from "../../random.js";
import type { Solution } from "../state/solution.js";
import { NOWHERE } from "../state/tours.js";

const LOWEST = 6;
const GROWTH = 1.01;
const HIGHEST = 1e9;

/** What the search pays for each passenger it leaves out, in legs. A price climbs for as long as its passenger is out. */
export class Prices {
  readonly values: Float64Array;

  constructor(private readonly solution: Solution) {
    this.values = Prices.initial(solution.problem.passengers);
  }

  static initial(passengers: number): Float64Array {
    return new Float64Array(passengers).fill(LOWEST);
  }

  /** The prices that the open transaction saves. */
  saved(): number {
    const { pending, absentPassengers, routeOf, problem } = this.solution;
    let saved = 0;
    for (let index = 0; index < pending.size; index++) {
      const request = pending.items[index];
      if (request >= problem.passengers) continue;
      saved += this.values[request] * (+absentPassengers.has(request) - +(routeOf[request] === NOWHERE));
    }
    return saved;
  }

  adjust(random: Random): void {
    const { values } = this;
    const { absentPassengers } = this.solution;
    if (absentPassengers.size === 0) return;
    const passenger = absentPassengers.pick(random);
    values[passenger] = Math.min(HIGHEST, values[passenger] * GROWTH);
  }
}
