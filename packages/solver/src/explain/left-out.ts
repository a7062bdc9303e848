import type { Instance, Plan } from "@sarp/model";
import { Insertion } from "../ils/moves/insertion.js";
import { Neighbours } from "../ils/state/neighbours.js";
import { wholeShare } from "../ils/state/share.js";
import { Solution } from "../ils/state/solution.js";
import { Problem } from "../problem/problem.js";
import { Random } from "../random.js";
import { Reach } from "./reach.js";

/** Why a plan does not carry a parcel. The first two reasons hold for every plan, the others for this one. */
export interface LeftOut {
  /** The position in the instance's parcels. */
  readonly request: number;
  readonly id: string;
  readonly reason: "too-big" | "unreachable" | "no-room" | "unprofitable" | "overlooked" | "unexamined";
  /** What adding it at its best place would do to the profit; null if no place was found. */
  readonly gain: number | null;
  readonly message: string;
}

/** A few seconds of work. */
const MOST_PLACES_TRIED = 5e7;

/** Tries each parcel that a valid plan leaves out at every pair of places in it. */
export function explainLeftOut(instance: Instance, plan: Plan): LeftOut[] {
  const problem = new Problem(instance);
  const solution = new Solution(problem);
  solution.reset(wholeShare(problem, problem.toRoutes(plan)));
  const insertion = new Insertion(solution, new Neighbours(problem), new Random(0));
  const reach = new Reach(problem);
  return solution.absentParcels.toArray().map((pickup, examined): LeftOut => {
    const request = pickup - problem.passengers;
    const { id } = instance.parcels[request];
    if (examined * problem.firstEnd > MOST_PLACES_TRIED) {
      return { request, id, reason: "unexamined", gain: null, message: "not examined, as too many are left out" };
    }
    insertion.cost = Infinity;
    const gain = insertion.findExactly(pickup) ? problem.prize[pickup] - insertion.cost : null;
    const [reason, message] = gain === null ? whyNoPlace(reach, pickup) : whyNotTaken(gain);
    return { request, id, reason, gain, message };
  });
}

type Verdict = readonly [reason: LeftOut["reason"], message: string];

function whyNotTaken(gain: number): Verdict {
  if (gain > 1e-6) return ["overlooked", `overlooked: it fits this plan and would add ${gain.toFixed(2)}`];
  return ["unprofitable", `unprofitable by ${Math.abs(gain).toFixed(2)} at its best place in this plan`];
}

function whyNoPlace(reach: Reach, pickup: number): Verdict {
  const { capacity, loadChange, parcels, vehicles } = reach.problem;
  const roomy = [...capacity.keys()].filter((vehicle) => loadChange[pickup] <= capacity[vehicle]);
  if (vehicles > 0 && roomy.length === 0) return ["too-big", `too big: no vehicle holds size ${loadChange[pickup]}`];
  if (roomy.some((vehicle) => reach.mayServe(vehicle, [pickup, pickup + parcels]))) {
    return ["no-room", "no room in this plan: every place for it breaks a window, a shift or a capacity"];
  }
  return ["unreachable", "unreachable: no vehicle that holds it can keep its windows, even with nothing else to do"];
}
