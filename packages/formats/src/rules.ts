import type { Overrides } from "@sarp/model";
import * as z from "zod";
import type { InputFile } from "./decode.js";
import { readVersioned } from "./json/read.js";

const amount = z.number().min(0).optional();
const positive = z.number().positive().optional();

export const ownFares = z.strictObject({
  passengerBase: amount,
  passengerPerKm: amount,
  parcelBase: amount,
  parcelPerKm: amount,
  costPerKm: amount,
});

export const ownRules = {
  speed: positive,
  serviceTime: amount,
  maxDuration: amount,
  capacity: amount,
  fixedCost: amount,
};

export const rulesSchema = z
  .strictObject({
    $schema: z.string().optional(),
    format: z.literal("sarp-rules").optional(),
    version: z.literal(1).optional(),
    ...ownFares.shape,
    ...ownRules,
    detour: positive,
  })
  .meta({ title: "Fares and rules for a Share-a-Ride instance" });

/** Reads a file of fares and other constants. What it leaves out keeps its value. */
export function readRules({ name, content }: InputFile): Overrides {
  const { $schema, format, version, speed, serviceTime, maxDuration, capacity, fixedCost, detour, ...fares } =
    readVersioned(rulesSchema, "sarp-rules", 1, content, name);
  return { speed, serviceTime, maxDuration, capacity, fixedCost, detour, fares };
}
