import type { Measures, Spread, StudyRow, Volume } from "./findings.js";
import { mean } from "./mean.js";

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

/** In the order of the rows. */
export function volumesOf(rows: readonly StudyRow[]): Volume[] {
  return [...new Set(rows.map(({ offered }) => offered))].map((offered) => {
    const draws = rows.filter((row) => row.offered === offered);
    const spreads = MEASURES.map((key) => [key, spreadOf(draws.flatMap((row) => row[key] ?? []))]);
    return { offered, draws: draws.length, ...Object.fromEntries(spreads) };
  });
}

const spreadOf = (values: readonly number[]): Spread | null =>
  values.length === 0 ? null : { mean: mean(values), least: Math.min(...values), most: Math.max(...values) };
