import { DEFAULTS, type Instance, type Overrides, withOverrides } from "@sarp/model";
import type { Pace } from "../basics/report.js";
import type { Table } from "../columns/table.js";

/** A speed is far from another that is this many times greater or less. */
const FAR = 1.2;

export const isFarFromDefaultSpeed = (speed: number): boolean =>
  speed > DEFAULTS.speed * FAR || speed < DEFAULTS.speed / FAR;

const isStraight = ({ travel: { metric } }: Instance): boolean => metric === "haversine" || metric === "euclidean";
const hasOwnMinutes = ({ travel }: Instance): boolean => travel.metric === "matrix" && travel.durations !== undefined;

/** The instance at a log's speed and detour, where neither the user nor a matrix has given them; and what to say of it. */
export function atPace(
  instance: Instance,
  pace: Pace,
  told: Pick<Overrides, "speed" | "detour">,
  table: Table | undefined,
): { instance: Instance; note?: string } {
  if (hasOwnMinutes(instance)) return { instance };
  const needsDetour = isStraight(instance) && told.detour === undefined;
  const detour = needsDetour ? pace.detour : undefined;
  // A speed along straight lines must grow with the detour, for the rides to take as long as they did.
  const stretch = pace.detour === undefined ? (told.detour ?? 1) : 1;
  const speed = told.speed === undefined && pace.speed ? Math.round(pace.speed * stretch * 10) / 10 : undefined;
  const own = [speed && `a speed of ${speed} km/h`, detour && `a detour of ${detour}`].filter(Boolean).join(" and ");
  const isTimed = table?.has("dropoff_time") || table?.has("duration");
  const byColumn = isTimed
    ? ""
    : "; if a column tells it, give --column dropoff_time=HEADER or --column duration=HEADER";
  const parts = [
    own && `uses ${own}, as ${pace.rides} of its rides imply`,
    speed && isFarFromDefaultSpeed(speed) && `the paper's ${DEFAULTS.speed} km/h is far from that`,
    !speed &&
      told.speed === undefined &&
      `it tells no speed, so the paper's ${DEFAULTS.speed} km/h is used unless you give --speed${byColumn}`,
    needsDetour && !detour && "it tells no detour, so trips are straight lines unless you give --detour",
  ];
  return { instance: withOverrides(instance, { speed, detour }), note: parts.filter(Boolean).join("; ") };
}

/** What to say if a log is planned at the paper's speed, and went at quite another. */
export function adviceOnPace(instance: Instance, { speed, detour }: Pace): string | undefined {
  if (!speed || !isFarFromDefaultSpeed(speed) || instance.travel.speed !== DEFAULTS.speed || hasOwnMinutes(instance))
    return undefined;
  const flags = `--speed ${speed}${detour && isStraight(instance) ? ` --detour ${detour}` : ""}`;
  return `its rides went at ${speed} km/h, far from the paper's ${DEFAULTS.speed} km/h that is used; for its own pace, give ${flags}`;
}
