import { checkRoutes, type Instance, nodeOf, type Plan, type RemainingDay, type Stop } from "@sarp/model";
import type { Limits } from "../options.js";
import { solve } from "../solve.js";

/** Fares that rank what the present plan lacks: a promise outweighs many new requests, and each of those any profit. */
const FARES = { promised: 1e9, new: 1e6 };
const ITERATIONS = 2000;

/**
 * The whole day under the best partial plan that puts promises first. A search counts all required requests alike, so the
 * partial plan that it `found` may have dropped a promise for something new. If so, a brief one goes on from the present
 * plan, with all that this lacks as optional.
 */
export async function keepingPromises(
  day: RemainingDay,
  promises: Plan,
  found: Plan | undefined,
  { seed, timeLimit, signal, iterations = ITERATIONS }: Limits,
): Promise<Plan> {
  const { instance, promised: whole } = day;
  const promised = nodesIn(whole, promises);
  const plan = found && day.wholePlan(found);
  if (plan && checkRoutes(whole, plan.routes).violations.length === 0) {
    const served = nodesIn(whole, plan);
    if ([...promised].every((node) => served.has(node))) return plan;
  }
  const present = nodesIn(instance, day.plan);
  const fareOf = (stop: Stop): number | undefined => {
    if (present.has(nodeOf(instance, stop)) || day.isDriven(stop)) return undefined;
    return promised.has(nodeOf(whole, day.wholeStop(stop))) ? FARES.promised : FARES.new;
  };
  const passengers = instance.passengers.map((ride, request) => {
    const fare = !ride.optional && fareOf({ kind: "passenger", request });
    return fare ? { ...ride, optional: true, fare } : ride;
  });
  const parcels = instance.parcels.map((parcel, request) => {
    const fare = parcel.required && fareOf({ kind: "pickup", request });
    return fare ? { ...parcel, required: false, fare } : parcel;
  });
  const limits = { seed, timeLimit, signal, iterations: Math.min(iterations, ITERATIONS), initial: day.plan };
  const result = await solve({ ...instance, passengers, parcels }, limits);
  return day.wholePlan(result.partial ?? result);
}

const nodesIn = (instance: Instance, { routes }: Plan): Set<number> =>
  new Set(routes.flatMap(({ stops }) => stops.map((stop) => nodeOf(instance, stop))));
