import type { Legs } from "./legs.js";
import { type Tail, Tails } from "./tails.js";

/** A piece of a route: from a ride or a start, by parcels' stops only, to the next ride or to the route's end. */
export interface Fragment {
  readonly from: number;
  /** With the ride that it leads to. */
  readonly stops: readonly number[];
}

export interface Pricing {
  /** By ride or start: the most that a fragment from it gains. */
  readonly best: Float64Array;
  /** Those, and the best to each ride and by each stop. */
  readonly fragments: readonly Fragment[];
}

/** Finds the fragments that gain most when each stop earns a prize. */
export class FragmentPricer {
  /** The rides and the starts. */
  readonly origins: readonly number[];
  private readonly tails: Tails;

  constructor(private readonly legs: Legs) {
    const { passengers, size } = legs.graph;
    this.origins = [...legs.ready.keys()].filter((node) => node < passengers || node >= size);
    this.tails = new Tails(legs);
  }

  /** `tolls` are by origin. They only choose among origins for a ride or a stop. */
  price(prizes: Float64Array, tolls: Float64Array, longest: number, deadline: number): Pricing {
    const { origins, legs } = this;
    const { passengers, size } = legs.graph;
    const tails = this.tails.grow(prizes, longest, deadline);
    const best = legs.ready.map((_, node) => (node < passengers ? -legs.costToEnd[node] : node < size ? -Infinity : 0));
    const ways: Tail["next"][] = [];
    const fragments: Fragment[] = [];
    for (let to = 0; to < size; to++) {
      const [costs, minutes] = [legs.costTo[to], legs.minutesTo[to]];
      let [most, origin, chosen]: [number, number, Tail["next"]] = [-Infinity, 0, undefined];
      for (const from of origins) {
        const ceiling = (to < passengers ? prizes[to] : (tails[to][0]?.value ?? -Infinity)) - costs[from];
        if (ceiling <= best[from] && ceiling - tolls[from] <= most) continue;
        const tail = to < passengers ? undefined : firstInTime(tails[to], legs.ready[from] + minutes[from]);
        if (to >= passengers && !tail) continue;
        const gain = tail ? tail.value - costs[from] : ceiling;
        if (gain > best[from]) [best[from], ways[from]] = [gain, tail ?? to];
        if (gain - tolls[from] > most) [most, origin, chosen] = [gain - tolls[from], from, tail ?? to];
      }
      if (chosen !== undefined) fragments.push(fragmentOf(origin, chosen));
    }
    for (const from of origins) if (best[from] > -Infinity) fragments.push(fragmentOf(from, ways[from]));
    return { best, fragments };
  }
}

function firstInTime(tails: readonly Tail[], arrival: number): Tail | undefined {
  for (const tail of tails) if (tail.due >= arrival) return tail;
  return undefined;
}

function fragmentOf(from: number, way: Tail["next"]): Fragment {
  const stops: number[] = [];
  let rest = way;
  for (; typeof rest === "object"; rest = rest.next) stops.push(rest.stop);
  return { from, stops: rest === undefined ? stops : [...stops, rest] };
}
