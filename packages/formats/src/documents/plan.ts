import { InputError, type Instance, keepPlan, type Plan } from "@sarp/model";
import * as z from "zod";
import type { Content, InputFile } from "../bytes/decode.js";
import { readVersioned } from "../json/read.js";
import { writeJson } from "../json/write.js";

const PLAN_FORMAT = "sarp-plan";
const PLAN_VERSION = 1;

const stop = z.looseObject({
  kind: z.enum(["passenger", "pickup", "delivery"]),
  request: z.int().min(0).describe("A position, from 0, in the instance's passengers or parcels."),
});

const route = z.looseObject({
  vehicle: z.int().min(0).describe("A position, from 0, in the instance's vehicles."),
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

/** See `keepPlan`. Where the file has ids, they show whether it was made for these requests and vehicles. */
export function withKeptPlan(instance: Instance, { name, content }: InputFile): Instance {
  const { routes } = readVersioned(planSchema, PLAN_FORMAT, PLAN_VERSION, content, name);
  const kept = keepPlan(instance, { routes }, name);
  const mismatch = (place: string, given: unknown, own: string): { place: string; cause: string }[] =>
    given === undefined || String(given) === own
      ? []
      : [{ place, cause: `has the id "${given}", where the instance has "${own}"; is it a plan for other files?` }];
  const faults = routes.flatMap(({ vehicle, vehicleId, stops }, route) => [
    ...mismatch(`routes[${route}]`, vehicleId, instance.vehicles[vehicle].id),
    ...stops.flatMap(({ kind, request, id }, position) =>
      mismatch(
        `routes[${route}].stops[${position}]`,
        id,
        (kind === "passenger" ? kept.passengers : kept.parcels)[request].id,
      ),
    ),
  ]);
  if (faults.length > 0) throw new InputError(faults.slice(0, 1), name);
  return kept;
}

/** Writes a plan with whatever further fields it has, such as a solver's status and timetables. */
export function writePlan(plan: Plan): string {
  return writeJson({ format: PLAN_FORMAT, version: PLAN_VERSION, ...plan });
}
