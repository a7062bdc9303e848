import type { Instance } from "@sarp/model";
import fc from "fast-check";
import { sketch } from "./build.js";

export interface TownSizes {
  readonly parcels?: number;
  readonly vehicles?: number;
  /** Rides begin from 01:00 to this many minutes later. */
  readonly minutes?: number;
}

/** Rides at fixed times on a square of 20 km, the same on every run. Parcels and vehicles are half as many. */
export function town(passengers: number, sizes: TownSizes = {}): Instance {
  const { parcels = passengers / 2, vehicles = passengers / 2, minutes = 1200 } = sizes;
  const numRuns = 5 * passengers + 4 * parcels + 2 * vehicles;
  const draws = fc.sample(fc.noBias(fc.nat(1e6 - 1)), { numRuns, seed: 3 });
  const unit = (): number => (draws.pop() as number) / 1e6;
  const place = (): [number, number] => [20 * unit(), 20 * unit()];
  const some = <Item>(length: number, make: () => Item): Item[] => Array.from({ length }, make);
  return sketch({
    passengers: some(passengers, () => ({ from: place(), to: place(), at: 60 + Math.floor(minutes * unit()) })),
    parcels: some(parcels, () => ({ from: place(), to: place() })),
    vehicles: some(vehicles, () => ({ start: place() })),
  });
}
