import { assertFeasible, type Instance, type Route } from "@sarp/model";
import { type Figures, figuresOf } from "@sarp/solver";
import { withAllOptional } from "./bookings.js";

/** What a day comes to, for the fleet and for those who booked. */
export interface Service extends Pick<Figures, "profit" | "emptyKm" | "vehiclesUsed" | "parcelsServed"> {
  readonly ridesServed: number;
  readonly ridesRefused: number;
  readonly parcelsRefused: number;
  /** Minutes until boarding, from when a ride is booked and its window is open. Null if no ride is served. */
  readonly meanWait: number | null;
  /** The least that 95% of the served rides do not exceed. */
  readonly wait95: number | null;
  readonly longestWait: number | null;
}

/** How to show a service. */
export const SERVICE_LABELS: readonly {
  readonly key: keyof Service;
  readonly label: string;
  readonly digits: number;
}[] = [
  { key: "profit", label: "Profit", digits: 2 },
  { key: "ridesServed", label: "Rides served", digits: 0 },
  { key: "ridesRefused", label: "Rides refused", digits: 0 },
  { key: "parcelsServed", label: "Parcels served", digits: 0 },
  { key: "parcelsRefused", label: "Parcels refused", digits: 0 },
  { key: "meanWait", label: "Mean wait, minutes", digits: 1 },
  { key: "wait95", label: "95% wait at most", digits: 1 },
  { key: "longestWait", label: "Longest wait", digits: 1 },
  { key: "emptyKm", label: "Empty kilometres", digits: 1 },
  { key: "vehiclesUsed", label: "Vehicles used", digits: 0 },
];

/** Whatever the routes leave out counts as refused. A broken rule is an `InputError`. */
export function serviceOf(instance: Instance, routes: readonly Route[]): Service {
  const check = assertFeasible(withAllOptional(instance), { routes });
  const { profit, emptyKm, vehiclesUsed, parcelsServed } = figuresOf(check) as Figures;
  const waits = check.routes
    .flatMap(({ stops }) => stops.filter(({ kind }) => kind === "passenger"))
    .map(({ request, start }) => {
      const { window, booked = -Infinity } = instance.passengers[request];
      return Math.max(0, start - Math.max(window.earliest, booked));
    })
    .sort((a, b) => a - b);
  return {
    profit,
    ridesServed: waits.length,
    ridesRefused: check.turnedDown.length,
    parcelsServed,
    parcelsRefused: check.unservedParcels.length,
    meanWait: waits.length > 0 ? waits.reduce((sum, wait) => sum + wait) / waits.length : null,
    wait95: waits[Math.ceil((95 * waits.length) / 100) - 1] ?? null,
    longestWait: waits.at(-1) ?? null,
    emptyKm,
    vehiclesUsed,
  };
}

/** A label and a cell for each service, row by row, to show them side by side. */
export function serviceRows(services: readonly Service[]): { readonly label: string; readonly cells: string[] }[] {
  return SERVICE_LABELS.map(({ key, label, digits }) => ({
    label,
    cells: services.map((service) => service[key]?.toFixed(digits) ?? "–"),
  }));
}
