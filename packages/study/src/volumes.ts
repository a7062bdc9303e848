import type { Measures, StudyRow, Volume } from "./findings.js";
import { spreadOf } from "./statistics.js";

export const MEASURES = [
  "carried",
  "parcelFares",
  "gain",
  "breakEvenFare",
  "extraKm",
  "extraKmPerParcel",
  "extraMinutesPerParcel",
  "vans",
  "vanKm",
  "kmSaved",
] as const satisfies readonly (keyof Measures)[];

const OF_VANS: readonly (keyof Measures)[] = ["vans", "vanKm", "kmSaved"];

/** In the order of the rows. */
export function volumesOf(rows: readonly StudyRow[]): Volume[] {
  return [...new Set(rows.map(({ offered }) => offered))].map((offered) => {
    const draws = rows.filter((row) => row.offered === offered);
    // Vans are set beside the parcels of all draws, so they must be known for all.
    const isKnown = (key: keyof Measures): boolean => !OF_VANS.includes(key) || draws.every((row) => row[key] !== null);
    const spreads = MEASURES.map((key) => {
      const values = draws.flatMap((row) => row[key] ?? []);
      return [key, isKnown(key) && values.length > 0 ? spreadOf(values) : null];
    });
    return { offered, draws: draws.length, ...Object.fromEntries(spreads) };
  });
}
