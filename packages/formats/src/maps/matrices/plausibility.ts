import { type Instance, isGeographic, type MatrixTravel, toSphere } from "@sarp/model";
import { median } from "../../basics/median.js";
import { looksLikeDegrees } from "../coordinates.js";
import { kmBetween, type Vector } from "./globe.js";
import { nameOfPoint } from "./match-points.js";
import { POINTS_IN_ORDER } from "./matrix.js";

/** Each end of a leg may have been moved to a road. */
const KM_OF_SNAPPING = 0.25;
const LEAST_KM_COMPARED = 0.5;
const SAMPLED_ROWS = 100;

/** What is odd about a matrix. `isImpossible` if no roads between such latitudes and longitudes can be so. */
export interface Doubt {
  readonly cause: string;
  readonly isImpossible?: boolean;
}

/** Holds a matrix against the straight lines between its places, and against the speed of a car. */
export function doubtsAbout(instance: Instance): Doubt[] {
  const { travel, locations } = instance;
  if (travel.metric !== "matrix") return [];
  const points = locations.map((point): Vector => (isGeographic(travel) ? toSphere(point) : [point.x, point.y, 0]));
  // Degrees that are not declared as such could be in either order.
  const hasLines = points.length > 0 && (isGeographic(travel) || !looksLikeDegrees(locations));
  const aboutLength = hasLines ? (wrongScale(travel, points) ?? shortLegs(instance, travel, points)) : undefined;
  return [aboutLength, wrongSpeed(travel), ...closedRoads(instance, travel)].filter((doubt) => doubt !== undefined);
}

function nameOfLeg({ locations, travel }: Instance, from: number, to: number): string {
  const name = (at: number): string => {
    if (locations.length === 0) return `location ${at}`;
    return isGeographic(travel) ? nameOfPoint(locations[at]) : `${locations[at].x}, ${locations[at].y}`;
  };
  return `from ${name(from)} to ${name(to)}`;
}

/** The median over a sample of the legs for which `ratio` is finite. */
function typical({ distances }: MatrixTravel, ratio: (from: number, to: number) => number): number {
  const step = Math.ceil(distances.length / SAMPLED_ROWS);
  const ratios: number[] = [];
  for (let from = 0; from < distances.length; from += step) {
    for (let to = from % step; to < distances.length; to += step) ratios.push(ratio(from, to));
  }
  return median(ratios.filter(Number.isFinite));
}

function wrongScale(travel: MatrixTravel, points: readonly Vector[]): Doubt | undefined {
  const ratio = typical(travel, (from, to) => {
    const straight = kmBetween(points[from], points[to]);
    return straight < LEAST_KM_COMPARED ? Number.NaN : travel.distances[from][to] / straight;
  });
  if (!(ratio < 0.9 || ratio > 5)) return undefined;
  const unit = ratio > 100 ? "metres" : ratio > 0.6 && ratio < 1 ? "miles" : "another unit, or for other places";
  return {
    cause: `its roads are typically ${Number(ratio.toPrecision(2))} times as long as the straight lines; is it in ${unit}?`,
    isImpossible: isGeographic(travel) && (ratio < 0.1 || ratio > 100),
  };
}

/** A request's own trip sets its fare, so one that is far too short cannot pass with a note. */
function shortLegs(instance: Instance, travel: MatrixTravel, points: readonly Vector[]): Doubt | undefined {
  const share = (from: number, to: number): number =>
    (travel.distances[from][to] + 2 * KM_OF_SNAPPING) / kmBetween(points[from], points[to]);
  let [count, least, worst] = [0, 0.8, { from: 0, to: 0 }];
  for (let from = 0; from < points.length; from++) {
    for (let to = 0; to < points.length; to++) {
      const own = share(from, to);
      if (own < 0.8) count++;
      if (own < least) [least, worst] = [own, { from, to }];
    }
  }
  if (count === 0) return undefined;
  const trip = [...instance.passengers, ...instance.parcels].find(({ from, to }) => share(from, to) < 1 / 3);
  const { from, to } = trip ?? worst;
  const [road, straight] = [travel.distances[from][to], kmBetween(points[from], points[to])].map((km) => km.toFixed(1));
  const more =
    count > 1 ? `, and ${count - 1} more are too short. Are its rows in the right order? ${POINTS_IN_ORDER}` : "";
  return {
    cause: `the road ${nameOfLeg(instance, from, to)} has ${road} km, where the straight line has ${straight}${more}`,
    isImpossible: isGeographic(travel) && trip !== undefined,
  };
}

function wrongSpeed(travel: MatrixTravel): Doubt | undefined {
  const { distances, durations } = travel;
  if (!durations) return undefined;
  const pace = typical(travel, (from, to) => durations[from][to] / distances[from][to]);
  if (!(pace > 30 || pace < 0.25)) return undefined;
  return {
    cause: `a km typically takes ${Number(pace.toPrecision(2))} minutes; are its durations minutes, and its distances km?`,
  };
}

function closedRoads(instance: Instance, { distances }: MatrixTravel): Doubt[] {
  const from = distances.findIndex((row) => row.includes(Infinity));
  if (from < 0) return [];
  let count = 0;
  for (const row of distances) for (let to = 0; to < row.length; to++) if (row[to] === Infinity) count++;
  const leg = nameOfLeg(instance, from, distances[from].indexOf(Infinity));
  const doubts = [
    { cause: `there is no road ${leg}${count > 1 ? `, nor for ${count - 1} more legs` : ""}; no plan drives there` },
  ];
  const cut = instance.parcels.filter(
    (parcel) => distances[parcel.from][parcel.to] === Infinity && parcel.fare === undefined,
  );
  const more = cut.length > 1 ? `; so too for ${cut.length - 1} more` : "";
  if (cut.length > 0)
    doubts.push({ cause: `parcel ${cut[0].id} has no direct road, so it would pay only the base fare${more}` });
  return doubts;
}
