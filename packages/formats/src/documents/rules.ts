import { CARRIAGE_NAMES, type Overrides } from "@sarp/model";
import * as z from "zod";
import type { InputFile } from "../bytes/decode.js";
import { readVersioned } from "../json/read.js";

const amount = z.number().min(0).optional();
const positive = z.number().positive().optional();

export const ownFares = z.strictObject({
  passengerBase: amount,
  passengerPerKm: amount,
  parcelBase: amount,
  parcelPerKm: amount,
  costPerKm: amount,
});

/** These came with version 2, of rules files and of families alike. */
export const furtherRules = {
  carriage: z.enum(CARRIAGE_NAMES).optional().describe("How parcels and rides may mix in one route."),
  returns: z.boolean().optional().describe("Every vehicle ends at its start; or, if false, at its last stop."),
  optionalRides: z.boolean().optional(),
  requiredParcels: z.boolean().optional(),
  passengerServiceTime: amount,
  parcelServiceTime: amount,
};

/** And these with version 3. */
export const bookingRules = {
  notice: amount.describe("Every ride is booked this many minutes before its window opens."),
  parcelNotice: amount.describe("Likewise every parcel, before its pickup window."),
  longestWait: amount.describe("Every ride's window closes this many minutes after it opens."),
  onDemand: z.boolean().optional().describe("Every ride but a reservation is wanted from the moment it is booked."),
};

export const ownRules = {
  speed: positive,
  serviceTime: amount,
  maxDuration: amount,
  capacity: amount,
  fixedCost: amount,
  ...furtherRules,
  ...bookingRules,
};

export const rulesSchema = z
  .strictObject({
    $schema: z.string().optional(),
    format: z.literal("sarp-rules").optional(),
    version: z.literal([1, 2, 3]).optional(),
    ...ownFares.shape,
    ...ownRules,
    detour: positive,
  })
  .meta({ title: "Fares and rules for a Share-a-Ride instance" });

/** Reads a file of fares and other constants. What it leaves out keeps its value. */
export function readRules({ name, content }: InputFile): Overrides {
  const { $schema, format, version, ...values } = readVersioned(rulesSchema, "sarp-rules", 3, content, name);
  const those = (areFares: boolean): object =>
    Object.fromEntries(Object.entries(values).filter(([key]) => key in ownFares.shape === areFares));
  return { ...those(false), fares: those(true) };
}
