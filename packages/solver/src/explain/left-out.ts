import { type Instance, type Plan, withOverrides } from "@sarp/model";
import { exactTriesFor, Insertion } from "../ils/moves/insertion.js";
import { Neighbours } from "../ils/state/neighbours.js";
import { wholeShare } from "../ils/state/share.js";
import { Solution } from "../ils/state/solution.js";
import { compile } from "../problem/compile.js";
import { permitTableOf } from "../problem/permit-table.js";
import { ANY_VEHICLE, type Problem, type Routes } from "../problem/problem.js";
import { Random } from "../random.js";
import { limitsInTheWay, within } from "./obstacle.js";
import { Reach } from "./reach.js";
import { hasClosedRoads, roadsAt } from "./roads.js";

/** Why a plan does not serve an optional request. `too-big`, `unreachable` and `no-shift` hold for every plan. */
export interface LeftOut {
  /** The position in the instance's parcels, or in its passengers for a ride. */
  readonly request: number;
  readonly id: string;
  readonly reason:
    | "too-big"
    | "unreachable"
    | "no-room"
    | "unprofitable"
    | "overlooked"
    | "unexamined"
    | "carriage"
    | "no-shift"
    | "no-road"
    | "too-late";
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
  const lacksRoads = hasClosedRoads(instance);
  let triesLeft = exactTriesFor(problem);

  const judge = (node: number): Verdict => {
    const [size, fixed] = [problem.loadChange[node], problem.fixedVehicle[node]];
    if (problem.vehicles === 0) return ["unreachable", "unreachable: there is no vehicle"];
    if (fixed !== ANY_VEHICLE && size > problem.capacity[fixed])
      return ["too-big", `too big: its vehicle does not hold size ${size}`];
    if (size > roomiest) return ["too-big", `too big: ${noVehicle} holds size ${size}`];
    if (triesLeft-- <= 0) return ["unexamined", "not examined, as too many are left out"];
    const cost = costOfAdding(node);
    if (cost < Infinity) return whyNotTaken(problem.prize[node] - cost);
    if (costIfFree && costIfFree(node) < Infinity)
      return ["carriage", `the carriage rule ${carriage} forbids every place that it would fit in this plan`];
    const roads = lacksRoads ? roadsAt(problem, routes, node) : { someHave: true, someLack: false };
    if (!roads.someHave) return whyNoRoad(problem, node);
    return whyNever(reach, node, noVehicle) ?? whyNoRoom(problem, node, roads.someLack);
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
  const loss = gain > -0.005 ? ": it would add nothing" : ` by ${(-gain).toFixed(2)}`;
  return ["unprofitable", `unprofitable${loss} at its best place in this plan`, gain];
}

const placesOf = ({ fixedVehicle }: Problem, request: number): string =>
  `every place for it${fixedVehicle[request] === ANY_VEHICLE ? "" : " on its vehicle"}`;

function whyNoRoad(problem: Problem, request: number): Verdict {
  return ["no-road", `no road: ${placesOf(problem, request)} in this plan needs a leg that cannot be driven`];
}

function whyNoRoom(problem: Problem, request: number, someLackRoads: boolean): Verdict {
  const hasLoad = request >= problem.passengers && problem.hasCapacities;
  const limits = hasLoad ? "a window, a shift or a capacity" : "a window or a shift";
  const roads = someLackRoads ? ", or lacks a road" : "";
  return ["no-room", `no room in this plan: ${placesOf(problem, request)} breaks ${limits}${roads}`];
}

/** Undefined unless it is proved that no plan serves the request. */
function whyNever(reach: Reach, request: number, noVehicle: string): Verdict | undefined {
  const { passengers, fixedVehicle, capacity, loadChange, hasEnds } = reach.problem;
  const proved = limitsInTheWay(reach, request);
  if (proved?.length === 0) return undefined;
  // The proof allows for shortcuts, but a vehicle with nothing else to do drives the direct legs.
  const limits = (reach.direct !== reach && limitsInTheWay(reach.direct, request)) || proved;
  const holds = capacity.some((room) => room < loadChange[request]) ? " that holds it" : "";
  const who = fixedVehicle[request] === ANY_VEHICLE ? `${noVehicle}${holds} can` : "its vehicle cannot";
  if (!limits) return ["no-road", `no road: ${who} drive all of its legs`];
  const task = `serve it ${within(limits, request < passengers, hasEnds)}, even with nothing else to do`;
  return limits.includes("windows")
    ? ["unreachable", `unreachable: ${who} ${task}`]
    : ["no-shift", `no shift: ${who} ${task}`];
}
