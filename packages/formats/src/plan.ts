import type { Plan } from "@sarp/model";
import * as z from "zod";
import type { Content } from "./decode.js";
import { readVersioned } from "./json/read.js";
import { writeJson } from "./json/write.js";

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

/** Writes a plan with whatever further fields it has, such as a solver's status and timetables. */
export function writePlan(plan: Plan): string {
  return writeJson({ format: PLAN_FORMAT, version: PLAN_VERSION, ...plan });
}
