import type { Instance, Plan } from "@sarp/model";
import { exactTriesFor, Insertion } from "../ils/moves/insertion.js";
import { Neighbours } from "../ils/state/neighbours.js";
import { wholeShare } from "../ils/state/share.js";
import { Solution } from "../ils/state/solution.js";
import { compile } from "../problem/compile.js";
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

/**
 * Tries each parcel that a valid plan leaves out at every pair of places in it. So that the time stays linear in a
 * large plan, only the first few hundred are tried there.
 */
export function explainLeftOut(instance: Instance, plan: Plan): LeftOut[] {
  const pickups = plan.routes.reduce((sum, { stops }) => sum + stops.filter(({ kind }) => kind === "pickup").length, 0);
  if (pickups === instance.parcels.length) return [];
  const compiled = compile(instance);
  const { problem } = compiled;
  const solution = new Solution(problem);
  solution.reset(wholeShare(problem, compiled.toRoutes(plan)));
  const insertion = new Insertion(solution, new Neighbours(problem), new Random(0));
  const reach = new Reach(compiled);
  const roomiest = problem.capacity.reduce((most, capacity) => Math.max(most, capacity), -Infinity);
  let triesLeft = exactTriesFor(problem);
  return solution.absentParcels.toArray().map((pickup): LeftOut => {
    const request = pickup - problem.passengers;
    const { id, size } = instance.parcels[request];
    const placeless = ([reason, message]: Verdict): LeftOut => ({ request, id, reason, gain: null, message });
    if (problem.vehicles > 0 && size > roomiest)
      return placeless(["too-big", `too big: no vehicle holds size ${size}`]);
    if (triesLeft-- <= 0) return placeless(["unexamined", "not examined, as too many are left out"]);
    insertion.cost = Infinity;
    if (!insertion.findExactly(pickup)) return placeless(whyNoPlace(reach, pickup));
    const gain = problem.prize[pickup] - insertion.cost;
    const [reason, message] = whyNotTaken(gain);
    return { request, id, reason, gain, message };
  });
}

type Verdict = readonly [reason: LeftOut["reason"], message: string];

function whyNotTaken(gain: number): Verdict {
  if (gain > 1e-6) return ["overlooked", `overlooked: it fits this plan and would add ${gain.toFixed(2)}`];
  return ["unprofitable", `unprofitable by ${Math.abs(gain).toFixed(2)} at its best place in this plan`];
}

function whyNoPlace(reach: Reach, pickup: number): Verdict {
  const { capacity, loadChange, parcels } = reach.problem;
  const stops = [pickup, pickup + parcels];
  if (capacity.some((room, vehicle) => loadChange[pickup] <= room && reach.mayServe(vehicle, stops))) {
    return ["no-room", "no room in this plan: every place for it breaks a window, a shift or a capacity"];
  }
  return ["unreachable", "unreachable: no vehicle that holds it can keep its windows, even with nothing else to do"];
}
