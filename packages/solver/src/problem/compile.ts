import { allStops, type Instance, nodeOf, type Plan, type Stop, TOLERANCE, travelTime, visitOf } from "@sarp/model";
import { finish, type Work } from "../work.js";
import { compileTravel, type Places } from "./compile-travel.js";
import { permitTableOf } from "./permit-table.js";
import { layOnPlane } from "./plane.js";
import { ANY_VEHICLE, MARGIN, noRoutes, type Problem, type Routes } from "./problem.js";
import { travelFrom } from "./travel.js";

// Added to every limit: more than rounding errors, and in sum less than the checker forgives.
const SLACK = TOLERANCE / 4;
const STOPS_BETWEEN_YIELDS = 1024;

/** A problem, with the way back to its instance. */
export class Compiled {
  constructor(
    readonly instance: Instance,
    readonly problem: Problem,
    /** By node. */
    readonly stops: readonly Stop[],
    /** Of the required requests, which every complete plan earns. */
    readonly requiredRevenue: number,
  ) {}

  toPlan(routes: Routes): Plan {
    const all = routes.map((nodes, vehicle) => ({ vehicle, stops: nodes.map((node) => this.stops[node]) }));
    return { routes: all.filter(({ stops }) => stops.length > 0) };
  }

  toRoutes(plan: Plan): Routes {
    const { instance } = this;
    const ownNode = ownNodes(instance, this.stops);
    const routes = noRoutes(this.problem);
    for (const { vehicle, stops } of plan.routes)
      routes[vehicle] = stops.map((stop) => ownNode[nodeOf(instance, stop)]);
    return routes;
  }
}

/** The problem's number for each of the model's nodes. */
function ownNodes(instance: Instance, stops: readonly Stop[]): Int32Array {
  const ownNode = new Int32Array(stops.length);
  for (let node = 0; node < stops.length; node++) ownNode[nodeOf(instance, stops[node])] = node;
  return ownNode;
}

/** With the model's node numbers. */
export const compile = (instance: Instance): Compiled => finish(compileInOrder(instance, allStops(instance)));

/** Each kind of stop by time, so that the nodes which one step of a search touches lie close in memory. */
export function stopsByTime({ passengers, parcels }: Instance): Stop[] {
  const orderBy = (times: readonly number[]): number[] => [...times.keys()].sort((a, b) => times[a] - times[b]);
  const rides = orderBy(passengers.map(({ window }) => window.latest));
  const pickups = orderBy(parcels.map(({ pickupWindow }) => pickupWindow.earliest + pickupWindow.latest));
  const as = (kind: Stop["kind"], requests: number[]): Stop[] => requests.map((request) => ({ kind, request }));
  return as("passenger", rides).concat(as("pickup", pickups), as("delivery", pickups));
}

/** `stops` are all of the instance's, by kind as in the model, and with deliveries in the order of their pickups. */
export function* compileInOrder(instance: Instance, stops: readonly Stop[]): Work<Compiled> {
  const { vehicles, carriage = "free" } = instance;
  const [passengers, parcels] = [instance.passengers.length, instance.parcels.length];
  const firstStart = stops.length;
  const firstEnd = firstStart + vehicles.length;
  const nodes = firstEnd + vehicles.length;
  const [earliest, latest, duration, prize, loadChange, openingCost] = Array.from(
    { length: 6 },
    () => new Float64Array(nodes),
  );
  const ends = vehicles.map(({ end }) => end);
  const places: Places = { entry: new Int32Array(firstEnd), exit: new Int32Array(firstEnd), ends };
  const isRequired = new Uint8Array(passengers + parcels);
  const fixedVehicle = new Int32Array(firstStart);

  let [requiredRevenue, quickestRide] = [0, 1];
  // The instance's objects lie in memory in its own order.
  const ownNode = ownNodes(instance, stops);
  for (let given = 0; given < firstStart; given++) {
    const node = ownNode[given];
    const visit = visitOf(instance, stops[node]);
    places.entry[node] = visit.entry;
    places.exit[node] = visit.exit;
    earliest[node] = visit.window.earliest;
    latest[node] = visit.window.latest + SLACK;
    duration[node] = visit.duration;
    loadChange[node] = visit.loadChange;
    fixedVehicle[node] = visit.vehicle ?? ANY_VEHICLE;
    if (node < isRequired.length) isRequired[node] = Number(visit.isRequired);
    if (visit.isRequired) requiredRevenue += visit.revenue;
    else prize[node] = visit.revenue;
    if (node < passengers && instance.passengers[stops[node].request].minutes !== undefined) {
      const direct = travelTime(instance, visit.entry, visit.exit);
      if (visit.duration < quickestRide * direct) quickestRide = visit.duration / direct;
    }
    if (given % STOPS_BETWEEN_YIELDS === 0) yield;
  }
  for (const [vehicle, { start, window, fixedCost }] of vehicles.entries()) {
    places.entry[firstStart + vehicle] = start;
    places.exit[firstStart + vehicle] = start;
    openingCost[firstStart + vehicle] = fixedCost;
    for (const node of [firstStart + vehicle, firstEnd + vehicle]) {
      earliest[node] = window.earliest;
      latest[node] = window.latest + SLACK;
    }
  }
  const travel = travelFrom(yield* compileTravel(instance, places));
  yield;
  const shifts = vehicles.map(({ maxDuration, window }) => Math.min(maxDuration, window.latest - window.earliest));
  const longestShift = shifts.reduce((longest, shift) => Math.max(longest, shift), 0);
  const isFree = carriage === "free" && fixedVehicle.every((fixed) => fixed === ANY_VEHICLE);
  const problem: Problem = {
    passengers,
    parcels,
    vehicles: vehicles.length,
    firstDelivery: passengers + parcels,
    firstStart,
    firstEnd,
    nodes,
    costPerKm: instance.fares.costPerKm,
    hasCapacities: vehicles.some(({ capacity }) => capacity !== undefined),
    hasEnds: ends.some((end) => end !== undefined),
    hasFixedCosts: vehicles.some(({ fixedCost }) => fixedCost > 0),
    permits: isFree ? undefined : permitTableOf(carriage),
    longestShift: vehicles.length === 0 ? Infinity : longestShift + SLACK + 2 * MARGIN,
    typicalSpan: longestShift / 6,
    quickestRide,
    travel,
    plane: layOnPlane(instance, places),
    earliest,
    latest,
    duration,
    prize,
    isRequired,
    fixedVehicle,
    loadChange,
    openingCost,
    hasEnd: Uint8Array.from(ends, (end) => Number(end !== undefined)),
    maxDuration: Float64Array.from(vehicles, ({ maxDuration }) => maxDuration + SLACK),
    capacity: Float64Array.from(vehicles, ({ capacity = Infinity }) => capacity + SLACK),
  };
  return new Compiled(instance, problem, stops, requiredRevenue);
}
