import { assertStart, type Instance } from "@sarp/model";
import type { Limits, Solver } from "./options.js";
import { comparePolicies } from "./policies.js";
import type { Result } from "./result.js";
import { solve } from "./solve.js";

/** What a fleet's day comes to under one plan. */
export interface Figures {
  readonly profit: number;
  readonly km: number;
  /** Driven with neither a passenger nor a parcel aboard. */
  readonly emptyKm: number;
  readonly vehiclesUsed: number;
  /** Spent standing within shifts. */
  readonly waitingMinutes: number;
  readonly parcelsServed: number;
}

/** How to show the figures. */
export const FIGURE_LABELS: readonly {
  readonly key: keyof Figures;
  readonly label: string;
  readonly digits: number;
}[] = [
  { key: "profit", label: "Profit", digits: 2 },
  { key: "km", label: "Kilometres", digits: 1 },
  { key: "emptyKm", label: "Empty kilometres", digits: 1 },
  { key: "vehiclesUsed", label: "Vehicles used", digits: 0 },
  { key: "waitingMinutes", label: "Waiting, minutes", digits: 0 },
  { key: "parcelsServed", label: "Parcels served", digits: 0 },
];

export interface Comparison {
  readonly passengersOnly: Result;
  readonly shared: Result;
}

/** `comparePolicies` for just two: without parcels, and with them under the instance's own rule. */
export async function compare(instance: Instance, limits: Limits = {}, solver: Solver = solve): Promise<Comparison> {
  if (limits.initial) assertStart(instance, limits.initial);
  const [alone, shared] = await comparePolicies(instance, { ...limits, keepsRides: false }, solver);
  return { passengersOnly: alone.result, shared: shared.result };
}

/** Null without a plan. */
export function figuresOf({
  profit,
  breakdown,
  routes,
}: Pick<Result, "profit" | "breakdown" | "routes">): Figures | null {
  if (profit === null || breakdown === null) return null;
  let [emptyKm, waitingMinutes, parcelsServed] = [0, 0, 0];
  for (const { departure, stops, kmToEnd = 0, setsOffForEnd } of routes) {
    let [aboard, free] = [0, departure];
    emptyKm += kmToEnd;
    for (const { kind, km, setsOff = free, wait, end } of stops) {
      if (aboard === 0) emptyKm += km;
      waitingMinutes += Math.max(0, setsOff - free) + wait;
      free = end;
      if (kind === "pickup") parcelsServed++;
      if (kind !== "passenger") aboard += kind === "pickup" ? 1 : -1;
    }
    waitingMinutes += Math.max(0, (setsOffForEnd ?? free) - free);
  }
  const km = breakdown.rideKm + breakdown.connectionKm;
  return { profit, km, emptyKm, vehiclesUsed: routes.length, waitingMinutes, parcelsServed };
}
