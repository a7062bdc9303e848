import { CARRIAGE_NAMES, DEFAULTS, METRIC_NAMES } from "@sarp/model";
import * as z from "zod";

export const INSTANCE_FORMAT = "sarp-instance";
/**
 * Version 2 adds legs without a road, and the further rules; version 3, a service time for each end, a ride's own minutes
 * and kilometres, changes of the clocks, and booking times.
 */
export const INSTANCE_VERSION = 3;

const amount = z.number().min(0);
const location = z.int().min(0).describe("A position, from 0, in locations or in the matrix.");
const id = z
  .union([z.string(), z.number()], "expected text or a number")
  .optional()
  .describe("The position in its list, when absent.");
const fare = amount.optional().describe("What this request pays, in place of the base and per-km fares.");
const speed = z.number().positive().default(DEFAULTS.speed).describe("km/h");
const matrix = z.array(z.array(amount.nullable())).describe("null is a leg that cannot be driven.");
const window = z
  .strictObject({ earliest: z.number(), latest: z.number() })
  .describe("Minutes from the start of the day.");

const travel = z.discriminatedUnion("metric", [
  z.strictObject({ metric: z.enum(METRIC_NAMES), speed, detour: z.number().positive().optional() }),
  z.strictObject({
    metric: z.literal("matrix"),
    speed,
    distances: matrix,
    durations: matrix.optional(),
    geographic: z.boolean().optional(),
  }),
]);

const faresSchema = z.strictObject({
  passengerBase: amount.default(DEFAULTS.fares.passengerBase),
  passengerPerKm: amount.default(DEFAULTS.fares.passengerPerKm),
  parcelBase: amount.default(DEFAULTS.fares.parcelBase),
  parcelPerKm: amount.default(DEFAULTS.fares.parcelPerKm),
  costPerKm: amount.default(DEFAULTS.fares.costPerKm),
});

const terms = {
  serviceTime: amount.optional().describe("Minutes at each of its two ends, in place of the instance's."),
  pickupServiceTime: amount.optional().describe("Minutes at its pickup, in place of either serviceTime."),
  deliveryServiceTime: amount.optional().describe("Likewise at its delivery or drop-off."),
  vehicle: z.int().min(0).optional().describe("The only one that may serve it: a position, from 0, in vehicles."),
  booked: z.number().optional().describe("The minute at which it becomes known; from the start, when absent."),
};

const passenger = z.strictObject({
  id,
  from: location,
  to: location,
  window,
  fare,
  optional: z.boolean().optional().describe("Whether the ride may be turned down."),
  minutes: amount.optional().describe("Of its trip, without the service times, in place of what travel gives."),
  km: amount.optional().describe("Of its trip, in place of what travel gives."),
  ...terms,
});

const parcel = z.strictObject({
  id,
  from: location,
  to: location,
  pickupWindow: window.default(DEFAULTS.day),
  deliveryWindow: window.default(DEFAULTS.day),
  size: amount.default(1),
  fare,
  required: z.boolean().optional().describe("Whether every plan must carry it."),
  ...terms,
});

const vehicle = z.strictObject({
  id,
  start: location,
  end: location.optional().describe("Where it drives to after its last stop, as a position like start."),
  window: window.default(DEFAULTS.day),
  maxDuration: amount.default(DEFAULTS.maxDuration),
  capacity: amount.optional().describe("No limit, when absent."),
  fixedCost: amount.default(0),
});

export const instanceSchema = z
  .strictObject({
    $schema: z.string().optional(),
    format: z.literal(INSTANCE_FORMAT),
    version: z.literal([1, 2, INSTANCE_VERSION]),
    name: z.string().optional(),
    travel: travel.prefault({ metric: "euclidean" }),
    fares: faresSchema.prefault({}),
    serviceTime: amount.default(DEFAULTS.serviceTime),
    carriage: z.enum(CARRIAGE_NAMES).optional().describe("How parcels and rides may mix; free when absent."),
    clockChanges: z
      .array(z.strictObject({ at: z.number(), by: z.number() }))
      .optional()
      .describe("At minute `at`, the clocks on the wall move `by` minutes. It changes only the times that are shown."),
    locations: z
      .array(z.strictObject({ x: z.number(), y: z.number() }))
      .default([])
      .describe("Kilometres; for manhattan-km and haversine, x is latitude and y is longitude."),
    passengers: z.array(passenger).default([]),
    parcels: z.array(parcel).default([]),
    vehicles: z.array(vehicle),
  })
  .meta({ title: "A Share-a-Ride instance" });
