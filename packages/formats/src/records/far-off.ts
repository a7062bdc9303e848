import { type Fault, InputError, type Point } from "@sarp/model";
import { median } from "../basics/median.js";
import { moreLikeIt, type Remarks } from "../basics/remarks.js";
import type { BadRowCause } from "../basics/report.js";
import type { TableFault } from "../columns/table.js";
import type { Side } from "../maps/geometry.js";
import { badRowAt, type Entry } from "./entry.js";

const LEAST_KM = 100;
const TIMES_THE_SPREAD = 10;
const KM_PER_DEGREE = 111;
const MOST_SAMPLED = 10_000;
const DOUBTS_SHOWN = 5;

const isNowhere = ({ x, y }: Point): boolean => x === 0 && y === 0;

function eachPoint(entries: readonly Entry[], visit: (point: Point, entry: Entry, side: Side) => void): void {
  for (const entry of entries) {
    if (typeof entry.from === "object") visit(entry.from, entry, "from");
    if (typeof entry.to === "object") visit(entry.to, entry, "to");
  }
}

/**
 * Latitudes and longitudes that are out of range, swapped or 0,0 are faults.
 * Other far-off points are so too where `isBad` says so, and else get a note.
 */
export function checkDegrees(
  entries: readonly Entry[],
  isBad: (entry: Entry, km: number) => boolean,
  faults: TableFault[],
  remarks: Remarks,
): void {
  const step = Math.ceil(entries.length / MOST_SAMPLED);
  const sample: Point[] = [];
  eachPoint(
    entries.filter((_, index) => index % step === 0),
    (point) => isNowhere(point) || sample.push(point),
  );
  const centre = { x: median(sample.map(({ x }) => x)), y: median(sample.map(({ y }) => y)) };
  const shrink = Math.cos((centre.x * Math.PI) / 180);
  const kmOff = ({ x, y }: Point): number =>
    KM_PER_DEGREE * Math.sqrt((x - centre.x) ** 2 + ((((y - centre.y + 540) % 360) - 180) * shrink) ** 2);
  const farOff = Math.max(LEAST_KM, TIMES_THE_SPREAD * median(sample.map(kmOff)));
  const doubts: Fault[] = [];
  eachPoint(entries, (point, entry, side) => {
    const { x, y } = point;
    if (kmOff(point) <= farOff && Math.abs(x) <= 90 && Math.abs(y) <= 180) return;
    const at = (axis: "lat" | "lon", text: string, cause: BadRowCause = "far-off"): TableFault =>
      badRowAt(entry, entry.table?.has(`${side}_${axis}`) ? `${side}_${axis}` : side, text, cause);
    const distance = `${x}, ${y} is ${Math.round(kmOff(point))} km from the other points`;
    if (Math.abs(y) > 180) faults.push(at("lon", `a longitude is within ±180, not ${y}`));
    else if (Math.abs(x) > 90)
      faults.push(at("lat", `a latitude is within ±90, not ${x}; are latitude and longitude swapped?`));
    else if (isNowhere(point) && entry.row)
      faults.push(at("lat", "0, 0 stands for a position that is not known", "zero-point"));
    else if (!(Math.abs(centre.x) <= 90)) return;
    else if (kmOff({ x: y, y: x }) <= farOff)
      faults.push(at("lat", `latitude and longitude seem swapped: ${distance}`));
    else if (entry.row && isBad(entry, kmOff(point))) faults.push({ ...at("lat", distance), need: "keepFarOff" });
    else doubts.push(at("lat", distance));
  });
  const more = moreLikeIt(doubts.length - DOUBTS_SHOWN);
  if (doubts.length > 0) remarks.add(new InputError(doubts.slice(0, DOUBTS_SHOWN)).message + more);
}
