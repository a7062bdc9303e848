import { grouped } from "@sarp/plot";
import type { Measures, Study } from "../findings.js";

export interface StudyTable {
  /** The first names the volumes that follow. */
  readonly header: readonly string[];
  /** A cell for each volume. Its range is empty if the draws agree. */
  readonly rows: readonly {
    readonly label: string;
    readonly cells: readonly { readonly mean: string; readonly range: string }[];
  }[];
}

const LINES: readonly (readonly [key: keyof Measures, label: string, digits: number, isMoney?: true])[] = [
  ["carried", "Parcels carried", 0],
  ["gain", "Gain", 0, true],
  ["breakEvenFare", "Break-even fare", 2, true],
  ["extraKmPerParcel", "Extra km a parcel", 1],
  ["extraMinutesPerParcel", "Extra minutes a parcel", 1],
  ["vans", "Separate vans", 0],
  ["vanKm", "Their km", 0],
  ["kmSaved", "Km saved by sharing", 0],
];

export function tableOfStudy({ volumes, currency }: Pick<Study, "volumes" | "currency">): StudyTable {
  const rows = LINES.map(([key, label, digits, isMoney]) => ({
    label: isMoney && currency ? `${label}, ${currency.trim()}` : label,
    cells: volumes.map(({ [key]: spread }) => {
      if (!spread) return { mean: "–", range: "" };
      const [mean, least, most] = [spread.mean, spread.least, spread.most].map((value) => grouped(value, digits));
      return { mean, range: least === most ? "" : `${least}${spread.least < 0 ? " to " : "–"}${most}` };
    }),
  }));
  return { header: ["Parcels offered", ...volumes.map(({ offered }) => grouped(offered))], rows };
}
