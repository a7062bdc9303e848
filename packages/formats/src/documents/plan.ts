import {
  hasSetOffTimes,
  InputError,
  type Instance,
  type Plan,
  type PlannedStop,
  type Route,
  withoutTimes,
} from "@sarp/model";
import * as z from "zod";
import type { Content, InputFile } from "../bytes/decode.js";
import { readVersioned } from "../json/read.js";
import { writeJson } from "../json/write.js";
import { IdMatcher } from "./id-matcher.js";

const PLAN_FORMAT = "sarp-plan";
const PLAN_VERSION = 2;

const id = z.unknown().optional().describe("Where it is given, it counts in place of the position.");
const minute = z.number().min(-1e9).max(1e9).optional();

const stop = z.looseObject({
  kind: z.enum(["passenger", "pickup", "delivery"]),
  request: z.int().min(0).describe("A position, from 0, in the instance's passengers or parcels."),
  id,
  setsOff: minute.describe("The minute at which the vehicle leaves for it; as soon as it is free when absent."),
  foreseen: z.boolean().optional().describe("Allows a setsOff before the request is booked."),
});

const route = z.looseObject({
  vehicle: z.int().min(0).describe("A position, from 0, in the instance's vehicles."),
  vehicleId: id,
  stops: z.array(stop),
  setsOffForEnd: minute.describe("The minute at which the vehicle leaves for its end; at once when absent."),
});

// Loose, because the rest of a timetable can be worked out again from the instance.
export const planSchema = z
  .looseObject({
    format: z.literal(PLAN_FORMAT).optional(),
    version: z.literal([1, PLAN_VERSION]).optional(),
    routes: z.array(route),
  })
  .meta({ title: "A Share-a-Ride plan" });

const setting = z.number().optional().catch(undefined);
const replaySchema = z.object({ every: setting, seed: setting, interruptedAt: setting });

export type PlanFile = z.infer<typeof planSchema>;
export type FileRoute = z.infer<typeof route>;
export type FileStop = z.infer<typeof stop>;

export const parsePlan = (content: Content, source?: string): PlanFile =>
  readVersioned(planSchema, PLAN_FORMAT, PLAN_VERSION, content, source);

const stopOf = ({ kind, setsOff, foreseen }: FileStop, request: number): PlannedStop => ({
  kind,
  request,
  ...(setsOff !== undefined && { setsOff, ...(foreseen && { foreseen }) }),
});

const routeOf = ({ setsOffForEnd }: FileRoute, vehicle: number, stops: readonly PlannedStop[]): Route => ({
  vehicle,
  stops,
  ...(setsOffForEnd !== undefined && { setsOffForEnd }),
});

/** Reads the routes of a plan. Whether they keep the rules is for `checkPlan` to say. */
export function readPlan(content: Content, source?: string): Plan {
  const asGiven = (stop: FileStop): PlannedStop => stopOf(stop, stop.request);
  const { routes } = parsePlan(content, source);
  return { routes: routes.map((route) => routeOf(route, route.vehicle, route.stops.map(asGiven))) };
}

export interface MatchedPlan {
  readonly plan: Plan;
  /** Whether it had ids to match by. */
  readonly isById: boolean;
  /** What the plan names and the instance no longer has. */
  readonly notes: readonly string[];
  /** The moment at which it was replanned, if it was. */
  readonly now?: number;
  /** How it was dispatched, if it is a replay's day as driven. */
  readonly replayed?: { readonly every?: number; readonly seed?: number; readonly interruptedAt?: number };
}

/**
 * Reads a plan for an instance whose rows may since have been sorted, added or cancelled. What has an id is found by it,
 * and the rest by position. A request that is gone is left out. A vehicle that is gone keeps its route, which
 * `checkPlan` then refuses. A plan that is read `asStart`, for a search to go on from, loses such routes and its times.
 */
export function readPlanFor(instance: Instance, { name, content }: InputFile, asStart = false): MatchedPlan {
  const { routes, now, method, ...rest } = parsePlan(content, name);
  const { plan, isById, notes, withoutVehicle } = matchPlan(instance, routes, name);
  const origin = {
    ...(typeof now === "number" && { now }),
    ...(method === "replay" && { replayed: replaySchema.parse(rest) }),
  };
  if (!asStart) return { plan, isById, notes, ...origin };
  return { plan: withoutTimes({ routes: plan.routes.filter((route) => !withoutVehicle.has(route)) }), isById, notes };
}

interface Matching extends MatchedPlan {
  /** The plan's routes whose vehicles are gone, each with the file's. */
  readonly withoutVehicle: ReadonlyMap<Route, FileRoute>;
  /** Likewise the others. */
  readonly withVehicle: ReadonlyMap<Route, FileRoute>;
  readonly goneStops: ReadonlySet<FileStop>;
}

export function matchPlan(instance: Instance, given: readonly FileRoute[], name: string): Matching {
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
  const [withVehicle, withoutVehicle] = [new Map<Route, FileRoute>(), new Map<Route, FileRoute>()];
  const goneStops = new Set<FileStop>();
  const routes = given.flatMap((route) => {
    const kept = route.stops.flatMap((stop) => {
      const position = (stop.kind === "passenger" ? rides : parcels).find(stop.id, stop.request);
      if (position === undefined) goneStops.add(stop);
      return position === undefined ? [] : [stopOf(stop, position)];
    });
    if (kept.length === 0 && route.stops.length > 0) return [];
    const vehicle = fleet.find(route.vehicleId, route.vehicle);
    if (vehicle === undefined && kept.length === 0) return [];
    const matched = routeOf(
      route,
      vehicle ?? Math.max(route.vehicle, instance.vehicles.length + withoutVehicle.size),
      kept,
    );
    (vehicle === undefined ? withoutVehicle : withVehicle).set(matched, route);
    return [matched];
  });
  if (rides.found + parcels.found === 0 && rides.gone.size + parcels.gone.size > 1)
    throw new InputError(
      `none of its ids is in the instance, such as "${[...rides.gone, ...parcels.gone][0]}"; is it a plan for other files?`,
      name,
    );
  const notes = [rides, parcels, fleet].flatMap((matcher) => matcher.note() ?? []).map((note) => `${name}: ${note}`);
  const isById = rides.found + parcels.found + fleet.found > 0 || notes.length > 0;
  return { plan: { routes }, isById, notes, withVehicle, withoutVehicle, goneStops };
}

/** Writes a plan with whatever further fields it has, such as a solver's status and timetables. */
export function writePlan(plan: Plan): string {
  const { partial = plan } = plan as { readonly partial?: Plan };
  const version = hasSetOffTimes(plan) || hasSetOffTimes(partial) ? PLAN_VERSION : 1;
  return writeJson({ format: PLAN_FORMAT, version, ...plan });
}
