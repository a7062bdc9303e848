import { assertValid, checkPlan, DEFAULTS, InputError, type Instance, type Plan, withOverrides } from "@sarp/model";
import { withBookings } from "./bookings.js";
import { fleetOf, shortenFleet } from "./fewest.js";
import { assertOptions, type GenerateOptions } from "./options.js";
import { pairPoints, type Trip } from "./pairing.js";
import { drawPoints, scalePoint } from "./points.js";
import { stream } from "./random.js";
import { minuteDrawer, timeParcel, timePassenger } from "./times.js";
import { drawsFor, findWitness } from "./witness.js";

/** The same options give the same instance for as long as this number stands. */
export const RECIPE_VERSION = 1;

const DEFAULT_SQUARE = 30;

/** An instance by the MD recipe, for which a plan that serves all required passengers is known to exist. */
export function generate(options: GenerateOptions): Instance {
  if ("log" in options && options.log)
    throw new InputError("a family that is drawn from a log needs that log; use sarp family, or completeLog");
  assertOptions(options);
  const { longestWait, onDemand, ...rules } = options.rules ?? {};
  const untimed = withOverrides(place(options), rules);
  assertValid(untimed);
  const { instance: timed, witness } = timePassengers(untimed, options);
  const plan = options.vehicles === "fewest" ? shortenFleet(timed, witness) : witness;
  const vehicles = options.vehicles === "fewest" ? timed.vehicles.slice(0, Math.max(1, fleetOf(plan))) : timed.vehicles;
  const { parcelWindow, seed, lambda } = options;
  const random = stream(seed, "parcels", lambda);
  const parcels = timed.parcels.map((parcel) =>
    parcelWindow === undefined ? parcel : timeParcel(timed, parcel, parcelWindow, random),
  );
  const locations = timed.locations.slice(0, timed.locations.length - (timed.vehicles.length - vehicles.length));
  const instance = withOverrides({ ...timed, locations, parcels, vehicles }, { longestWait });
  if (!checkPlan(instance, plan).feasible) throw new Error("the generator's own plan breaks a rule");
  return withBookings(instance, {
    ...options,
    rules: { ...rules, notice: rules.notice ?? (onDemand ? 0 : undefined) },
  });
}

/** The author's letter for λ = 2, 5 and ∞. */
export function lambdaLabel(lambda: number): string {
  return { 2: "A", 5: "B", Infinity: "C" }[lambda] ?? `L${lambda}`;
}

/** Steps 1 to 4 of the recipe: where everything is. */
function place(options: GenerateOptions): Instance {
  const { passengers: n, parcels: m, lambda, seed, square = DEFAULT_SQUARE, day = DEFAULTS.day } = options;
  const fleet = typeof options.vehicles === "number" ? options.vehicles : Math.max(1, n - 1);
  const points = drawPoints(2 * (n + m + fleet), square, options.layout ?? "uniform", stream(seed, "points"));
  // The points come in random order, so the first ones are a random choice of starts.
  const trips = pairPoints(points.slice(fleet), n + m, lambda, stream(seed, "pairs", lambda));
  const ends = (some: readonly Trip[]): Trip["from"][] => [
    ...some.map(({ from }) => from),
    ...some.map(({ to }) => to),
  ];
  const locations = [...ends(trips.slice(0, n)), ...ends(trips.slice(n)), ...points.slice(0, fleet)];
  const stretch = stretchToMeanTrip(trips, options.meanTrip);
  return {
    name: options.name ?? `sarp-${n}-${m}-${lambdaLabel(lambda)}-seed${seed}`,
    travel: { metric: "euclidean", speed: DEFAULTS.speed },
    fares: DEFAULTS.fares,
    serviceTime: DEFAULTS.serviceTime,
    locations: locations.map((point) => scalePoint(point, stretch)),
    passengers: Array.from({ length: n }, (_, i) => ({ id: String(i), from: i, to: n + i, window: day })),
    parcels: Array.from({ length: m }, (_, j) => {
      return { id: String(j), from: 2 * n + j, to: 2 * n + m + j, pickupWindow: day, deliveryWindow: day, size: 1 };
    }),
    vehicles: Array.from({ length: fleet }, (_, k) => {
      return { id: String(k), start: 2 * (n + m) + k, window: day, maxDuration: DEFAULTS.maxDuration, fixedCost: 0 };
    }),
  };
}

function stretchToMeanTrip(trips: readonly Trip[], meanTrip: number | undefined): number {
  const km = trips.reduce(
    (sum, { from, to }) => sum + Math.sqrt((from.x - to.x) * (from.x - to.x) + (from.y - to.y) * (from.y - to.y)),
    0,
  );
  return meanTrip === undefined || km === 0 ? 1 : (meanTrip * trips.length) / km;
}

/** Step 5, drawn again until the fleet can serve everyone. */
function timePassengers(untimed: Instance, options: GenerateOptions): { instance: Instance; witness: Plan } {
  const { passengers: n, seed, lambda, day = DEFAULTS.day, times = "uniform" } = options;
  const fleet = untimed.vehicles.length;
  const drawMinute = minuteDrawer(day, times, stream(seed, "times", lambda));
  const draws = fleet === 0 && n > 0 ? 0 : drawsFor(n);
  for (let draw = 0; draw < draws; draw++) {
    const passengers = untimed.passengers.map((_, request) => {
      const timed = timePassenger(untimed, request, drawMinute);
      if (timed) return timed;
      throw new InputError(
        `no vehicle can finish the ride of passenger ${request} within its shift and day; use a smaller square, or a longer shift or day`,
      );
    });
    const instance = { ...untimed, passengers };
    const witness = findWitness(instance);
    if (witness) return { instance, witness };
    if (options.rules?.optionalRides && options.vehicles !== "fewest") return { instance, witness: { routes: [] } };
  }
  throw new InputError(
    `the fleet is too small: found no times at which a fleet of ${fleet} serves all ${n} passengers; use more vehicles`,
  );
}
