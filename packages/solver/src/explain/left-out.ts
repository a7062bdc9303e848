import { type Instance, type Plan, withOverrides } from "@sarp/model";
import { exactTriesFor, Insertion } from "../ils/moves/insertion.js";
import { Neighbours } from "../ils/state/neighbours.js";
import { wholeShare } from "../ils/state/share.js";
import { Solution } from "../ils/state/solution.js";
import { compile } from "../problem/compile.js";
import { permitTableOf } from "../problem/permit-table.js";
import { ANY_VEHICLE, type Problem, type Routes, stopsOf } from "../problem/problem.js";
import { Random } from "../random.js";
import { Reach } from "./reach.js";

/** Why a plan does not serve an optional request. The first two reasons hold for every plan, the others for this one. */
export interface LeftOut {
  /** The position in the instance's parcels, or in its passengers for a ride. */
  readonly request: number;
  readonly id: string;
  readonly reason: "too-big" | "unreachable" | "no-room" | "unprofitable" | "overlooked" | "unexamined" | "carriage";
  /** What adding it at its best place would do to the profit; null if no place was found. */
  readonly gain: number | null;
  readonly message: string;
}

/**
 * Tries each parcel that a valid plan leaves out at every pair of places in it. So that the time stays linear in a
 * large plan, only the first few hundred are tried there. With a `fleetSize`, only so many vehicles count, and the
 * messages say so.
 */
export function explainLeftOut(instance: Instance, plan: Plan, fleetSize?: number): LeftOut[] {
  return explain(instance, plan, "pickup", fleetSize);
}

/** The same for the optional rides that it turns down. */
export function explainTurnedDown(instance: Instance, plan: Plan, fleetSize?: number): LeftOut[] {
  return explain(instance, plan, "passenger", fleetSize);
}

type Verdict = readonly [reason: LeftOut["reason"], message: string, gain?: number];

function explain(listed: Instance, plan: Plan, kind: "passenger" | "pickup", fleetSize?: number): LeftOut[] {
  const isShortened = fleetSize !== undefined && fleetSize < listed.vehicles.length;
  const instance = isShortened ? withOverrides(listed, { vehicles: fleetSize }) : listed;
  const noVehicle = `no vehicle${isShortened ? ` of the shortened fleet (the first ${fleetSize} of ${listed.vehicles.length})` : ""}`;
  const requests = kind === "pickup" ? instance.parcels : instance.passengers;
  const served = plan.routes.reduce((sum, { stops }) => sum + stops.filter((stop) => stop.kind === kind).length, 0);
  if (served === requests.length) return [];
  const compiled = compile(instance);
  const { problem, stops } = compiled;
  const routes = compiled.toRoutes(plan);
  const { carriage = "free" } = instance;
  const costOfAdding = pricerOf(problem, routes);
  const costIfFree = carriage === "free" ? undefined : pricerOf({ ...problem, permits: permitTableOf("free") }, routes);
  const reach = new Reach(compiled);
  const roomiest = problem.capacity.reduce((most, capacity) => Math.max(most, capacity), -Infinity);
  let triesLeft = exactTriesFor(problem);

  const judge = (node: number): Verdict => {
    const [size, fixed] = [problem.loadChange[node], problem.fixedVehicle[node]];
    if (fixed !== ANY_VEHICLE && size > problem.capacity[fixed])
      return ["too-big", `too big: its vehicle does not hold size ${size}`];
    if (problem.vehicles > 0 && size > roomiest) return ["too-big", `too big: ${noVehicle} holds size ${size}`];
    if (triesLeft-- <= 0) return ["unexamined", "not examined, as too many are left out"];
    const cost = costOfAdding(node);
    if (cost < Infinity) return whyNotTaken(problem.prize[node] - cost);
    if (costIfFree && costIfFree(node) < Infinity)
      return ["carriage", `the carriage rule ${carriage} forbids every place that it would fit in this plan`];
    return whyNoPlace(reach, node, noVehicle);
  };
  return wholeShare(problem, routes)
    .unserved.filter((node) => stops[node].kind === kind && !problem.isRequired[node])
    .map((node) => {
      const { request } = stops[node];
      const [reason, message, gain = null] = judge(node);
      return { request, id: requests[request].id, reason, gain, message };
    });
}

/** What a request would cost at its best place in these routes; ∞ if it has none. */
function pricerOf(problem: Problem, routes: Routes): (request: number) => number {
  const solution = new Solution(problem);
  solution.reset(wholeShare(problem, routes));
  const insertion = new Insertion(solution, new Neighbours(problem), new Random(0));
  return (request) => {
    insertion.cost = Infinity;
    insertion.findExactly(request);
    return insertion.cost;
  };
}

function whyNotTaken(gain: number): Verdict {
  if (gain > 1e-6) return ["overlooked", `overlooked: it fits this plan and would add ${gain.toFixed(2)}`, gain];
  return ["unprofitable", `unprofitable by ${Math.abs(gain).toFixed(2)} at its best place in this plan`, gain];
}

function whyNoPlace(reach: Reach, request: number, noVehicle: string): Verdict {
  const { capacity, passengers, fixedVehicle } = reach.problem;
  const stops = stopsOf(reach.problem, request);
  const isRide = request < passengers;
  if (capacity.some((_, vehicle) => reach.mayServe(vehicle, stops))) {
    const limits = isRide ? "a window or a shift" : "a window, a shift or a capacity";
    return ["no-room", `no room in this plan: every place for it breaks ${limits}`];
  }
  const who =
    fixedVehicle[request] === ANY_VEHICLE ? `${noVehicle} ${isRide ? "" : "that holds it "}can` : "its vehicle cannot";
  return ["unreachable", `unreachable: ${who} keep its ${isRide ? "window" : "windows"}, even with nothing else to do`];
}
