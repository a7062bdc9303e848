import type { Instance, Parcel, Vehicle } from "@sarp/model";
import { figuresOf, type Limits, solve } from "@sarp/solver";

export interface VanTerms {
  readonly capacity: number;
  /** In km. */
  readonly worth: number;
}

/** The same parcels, for vans on the cars' best terms. One waits at each pickup, so that no depot's place decides the result. */
export function vansDay(day: Instance, carried: readonly Parcel[], { capacity, worth }: VanTerms): Instance {
  const most = (value: (car: Vehicle) => number): number =>
    day.vehicles.reduce((greatest, car) => Math.max(greatest, value(car)), -Infinity);
  const window = { earliest: 0 - most((car) => -car.window.earliest), latest: most((car) => car.window.latest) };
  const terms = { window, maxDuration: most((car) => car.maxDuration), capacity, fixedCost: worth };
  const returns = day.vehicles.every(({ end }) => end !== undefined);
  return {
    ...day,
    carriage: "free",
    fares: { ...day.fares, costPerKm: 1 },
    passengers: [],
    parcels: carried.map(({ vehicle, ...parcel }) => ({ ...parcel, fare: 0, required: true })),
    vehicles: carried.map(({ from }, index) => ({
      id: `van-${index + 1}`,
      start: from,
      ...(returns && { end: from }),
      ...terms,
    })),
  };
}

/** Null if no plan is found, and undefined if that is for lack of time. */
export async function planVans(
  day: Instance,
  limits: Limits,
): Promise<{ vans: number; km: number } | null | undefined> {
  if (day.parcels.length === 0) return { vans: 0, km: 0 };
  const result = await solve(day, limits);
  if (result.stoppedBy === "time-limit") return undefined;
  const figures = figuresOf(result);
  return figures && { vans: figures.vehiclesUsed, km: figures.km };
}
