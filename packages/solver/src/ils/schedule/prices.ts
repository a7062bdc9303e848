import type { Random } from "../../random.js";
import type { Solution } from "../state/solution.js";
import { NOWHERE } from "../state/tours.js";

const LOWEST = 6;
const GROWTH = 1.01;
const HIGHEST = 1e9;

/** What the search pays for each required request it leaves out, in legs. A price climbs for as long as that is out. */
export class Prices {
  readonly values: Float64Array;

  constructor(private readonly solution: Solution) {
    this.values = Prices.initial(solution.problem.firstDelivery);
  }

  static initial(requests: number): Float64Array {
    return new Float64Array(requests).fill(LOWEST);
  }

  /** The prices that the open transaction saves. */
  saved(): number {
    const { pending, absentRequired, routeOf, problem } = this.solution;
    let saved = 0;
    for (let index = 0; index < pending.size; index++) {
      const request = pending.items[index];
      if (!problem.isRequired[request]) continue;
      saved += this.values[request] * (+absentRequired.has(request) - +(routeOf[request] === NOWHERE));
    }
    return saved;
  }

  adjust(random: Random): void {
    const { values } = this;
    const { absentRequired } = this.solution;
    if (absentRequired.size === 0) return;
    const request = absentRequired.pick(random);
    values[request] = Math.min(HIGHEST, values[request] * GROWTH);
  }
}
