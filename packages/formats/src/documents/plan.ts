import { InputError, type Instance, type Plan } from "@sarp/model";
import * as z from "zod";
import type { Content, InputFile } from "../bytes/decode.js";
import { readVersioned } from "../json/read.js";
import { writeJson } from "../json/write.js";
import { IdMatcher } from "./id-matcher.js";

const PLAN_FORMAT = "sarp-plan";
const PLAN_VERSION = 1;

const id = z.unknown().optional().describe("Where it is given, it counts in place of the position.");

const stop = z.looseObject({
  kind: z.enum(["passenger", "pickup", "delivery"]),
  request: z.int().min(0).describe("A position, from 0, in the instance's passengers or parcels."),
  id,
});

const route = z.looseObject({
  vehicle: z.int().min(0).describe("A position, from 0, in the instance's vehicles."),
  vehicleId: id,
  stops: z.array(stop),
});

// Loose, because everything besides the order of stops can be worked out again from the instance.
export const planSchema = z
  .looseObject({
    format: z.literal(PLAN_FORMAT).optional(),
    version: z.literal(PLAN_VERSION).optional(),
    routes: z.array(route),
  })
  .meta({ title: "A Share-a-Ride plan" });

/** Reads the routes of a plan. Whether they keep the rules is for `checkPlan` to say. */
export function readPlan(content: Content, source?: string): Plan {
  const { routes } = readVersioned(planSchema, PLAN_FORMAT, PLAN_VERSION, content, source);
  return {
    routes: routes.map(({ vehicle, stops }) => ({
      vehicle,
      stops: stops.map(({ kind, request }) => ({ kind, request })),
    })),
  };
}

export interface MatchedPlan {
  readonly plan: Plan;
  /** Whether it had ids to match by. */
  readonly isById: boolean;
  /** What the plan names and the instance no longer has. */
  readonly notes: readonly string[];
}

/**
 * Reads a plan for an instance whose rows may since have been sorted, added or cancelled. What has an id is found by it,
 * and the rest by position. A request that is gone is left out. A vehicle that is gone keeps its route, which
 * `checkPlan` then refuses, unless `dropsRoutes`.
 */
export function readPlanFor(instance: Instance, { name, content }: InputFile, dropsRoutes = false): MatchedPlan {
  const given = readVersioned(planSchema, PLAN_FORMAT, PLAN_VERSION, content, name).routes;
  const stops = given.flatMap((route) => route.stops);
  const idsOf = (isRide: boolean): unknown[] =>
    stops.filter(({ kind }) => (kind === "passenger") === isRide).map(({ id }) => id);
  const rides = new IdMatcher("passenger", instance.passengers, idsOf(true));
  const parcels = new IdMatcher("parcel", instance.parcels, idsOf(false));
  const fleet = new IdMatcher(
    "vehicle",
    instance.vehicles,
    given.map(({ vehicleId }) => vehicleId),
  );
  const routes = given.flatMap((route) => {
    const kept = route.stops.flatMap(({ kind, request, id }) => {
      const position = (kind === "passenger" ? rides : parcels).find(id, request);
      return position === undefined ? [] : [{ kind, request: position }];
    });
    if (kept.length === 0 && route.stops.length > 0) return [];
    const vehicle = fleet.find(route.vehicleId, route.vehicle);
    if (vehicle === undefined && (dropsRoutes || kept.length === 0)) return [];
    return [{ vehicle: vehicle ?? Math.max(route.vehicle, instance.vehicles.length), stops: kept }];
  });
  if (rides.found + parcels.found === 0 && rides.gone.size + parcels.gone.size > 1)
    throw new InputError(
      `none of its ids is in the instance, such as "${[...rides.gone, ...parcels.gone][0]}"; is it a plan for other files?`,
      name,
    );
  const notes = [rides, parcels, fleet].flatMap((matcher) => matcher.note() ?? []).map((note) => `${name}: ${note}`);
  return { plan: { routes }, isById: rides.found + parcels.found + fleet.found > 0 || notes.length > 0, notes };
}

/** Writes a plan with whatever further fields it has, such as a solver's status and timetables. */
export function writePlan(plan: Plan): string {
  return writeJson({ format: PLAN_FORMAT, version: PLAN_VERSION, ...plan });
}
