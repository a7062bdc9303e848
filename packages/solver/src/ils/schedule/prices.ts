import type { Random } from "../../random.js";
import { sizeOf } from "../moves/mix.js";
import type { Solution } from "../state/solution.js";
import { NOWHERE } from "../state/tours.js";

/** A small plan is soon complete again, so it gains from leaving requests out cheaply. */
const TERMS = {
  small: { lowest: 6, growth: 1.01, letsAnyOut: true },
  other: { lowest: 30, growth: 1.002, letsAnyOut: false },
};
const HIGHEST = 1e9;
/** How many more may be out than in the best plan so far, while that is not complete. */
const LEEWAY = 2;

type Terms = (typeof TERMS)["small"];

const termsFor = (requests: number): Terms => TERMS[sizeOf(requests) === "small" ? "small" : "other"];

/** What the search pays for each required request it leaves out, in legs. A price climbs for as long as that is out. */
export class Prices {
  readonly values: Float64Array;
  private readonly terms: Terms;

  constructor(private readonly solution: Solution) {
    const requests = solution.problem.firstDelivery;
    this.values = Prices.initial(requests);
    this.terms = termsFor(requests);
  }

  static initial(requests: number): Float64Array {
    return new Float64Array(requests).fill(termsFor(requests).lowest);
  }

  /**
   * The prices that the open transaction saves, where the best plan so far has `fewest` out. In a plan of some size,
   * requests that are free to drop out are never all back at once. So there it is −∞ if too many would be out, which in a
   * complete plan is any, and ∞ for a new record.
   */
  saved(fewest: number): number {
    const { pending, absentRequired, routeOf, problem } = this.solution;
    let saved = 0;
    let absent = absentRequired.size;
    for (let index = 0; index < pending.size; index++) {
      const request = pending.items[index];
      if (!problem.isRequired[request]) continue;
      const back = +absentRequired.has(request) - +(routeOf[request] === NOWHERE);
      saved += this.values[request] * back;
      absent -= back;
    }
    if (this.terms.letsAnyOut || absent === absentRequired.size) return saved;
    if (absent < fewest) return Infinity;
    return absent > absentRequired.size && absent > fewest + (fewest > 0 ? LEEWAY : 0) ? -Infinity : saved;
  }

  adjust(random: Random): void {
    const { values } = this;
    const { absentRequired } = this.solution;
    if (absentRequired.size === 0) return;
    const request = absentRequired.pick(random);
    values[request] = Math.min(HIGHEST, values[request] * this.terms.growth);
  }
}
