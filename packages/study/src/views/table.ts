import { grouped } from "@sarp/plot";
import type { Estimate, Measures, Spread, Study, Volume } from "../findings.js";

export interface StudyTable {
  /** The first names the volumes that follow. */
  readonly header: readonly string[];
  /** A cell for each volume. Its range is empty if the draws agree. */
  readonly rows: readonly {
    readonly label: string;
    readonly cells: readonly { readonly mean: string; readonly range: string }[];
  }[];
}

type Cell = StudyTable["rows"][number]["cells"][number];
type Line<Key> = readonly [key: Key, label: string, digits: number, isMoney?: true];

const LINES: readonly Line<keyof Measures>[] = [
  ["carried", "Parcels carried", 0],
  ["gain", "Gain", 0, true],
  ["breakEvenFare", "Break-even fare", 2, true],
  ["extraKmPerParcel", "Extra km a parcel", 1],
  ["extraMinutesPerParcel", "Extra minutes a parcel", 1],
  ["vans", "Separate vans", 0],
  ["vanKm", "Their km", 0],
  ["kmSaved", "Km saved by sharing", 0],
];

const OF_REPLAYS: readonly Line<"gain" | "ridesLost">[] = [
  ["gain", "Gain without foresight", 0, true],
  ["ridesLost", "Rides lost without foresight", 0],
];

const NONE: Cell = { mean: "–", range: "" };

export function tableOfStudy(
  study: Pick<Study, "volumes" | "currency"> & Partial<Pick<Study, "withoutForesight">>,
): StudyTable {
  const { volumes, currency, withoutForesight: replayed } = study;
  const rowsOf = <Key>(
    lines: readonly Line<Key>[],
    cellOf: (volume: Volume, key: Key, digits: number) => Cell,
  ): StudyTable["rows"] =>
    lines.map(([key, label, digits, isMoney]) => ({
      label: isMoney && currency ? `${label}, ${currency.trim()}` : label,
      cells: volumes.map((volume) => cellOf(volume, key, digits)),
    }));
  const planned = rowsOf(LINES, (volume, key, digits) => withRange(volume[key], digits));
  const driven = replayed
    ? rowsOf(OF_REPLAYS, ({ offered }, key, digits) =>
        offered === replayed.offered ? withNoise(replayed[key], digits) : NONE,
      )
    : [];
  return {
    header: ["Parcels offered", ...volumes.map(({ offered }) => grouped(offered))],
    rows: [...planned, ...driven],
  };
}

function withRange(spread: Spread | null, digits: number): Cell {
  if (!spread) return NONE;
  const [mean, least, most] = [spread.mean, spread.least, spread.most].map((value) => grouped(value, digits));
  return { mean, range: least === most ? "" : `${least}${spread.least < 0 ? " to " : "–"}${most}` };
}

const withNoise = ({ mean, noise }: Estimate, digits: number): Cell => ({
  mean: grouped(mean, digits),
  range: noise === null ? "± ?" : noise > 0 ? `± ${grouped(noise, digits)}` : "",
});
