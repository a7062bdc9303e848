import {
  DEFAULTS,
  describeFurtherRule,
  type Fares,
  furtherRulesOf,
  InputError,
  type Instance,
  type TimeWindow,
} from "@sarp/model";

type Row = readonly [location: number, load: number, window: TimeWindow];

/** Writes the text format of the paper's author, laid out as the author's files are. */
export function writeTextInstance(instance: Instance): string {
  const { locations, passengers, parcels, vehicles, serviceTime } = instance;
  if (locations.length === 0 && instance.travel.metric === "matrix") {
    throw new InputError("the md format needs coordinates, and this instance has only a matrix");
  }
  const starts = vehicles.map(({ start, window }): Row => [start, 0, window]);
  const shareStart = starts.every((row) => JSON.stringify(row) === JSON.stringify(starts[0]));
  const rows: Row[] = [
    ...passengers.map(({ from, window }): Row => [from, 3, window]),
    ...passengers.map(({ to, window }): Row => [to, -3, window]),
    ...parcels.map(({ from, pickupWindow }): Row => [from, 1, pickupWindow]),
    ...parcels.map(({ to, deliveryWindow }): Row => [to, -1, deliveryWindow]),
    ...(shareStart ? starts.slice(0, 1) : starts),
  ];
  const lines = rows.map(([location, load, { earliest, latest }], id) => {
    const { x, y } = locations[location];
    return [id, coordinate(x), coordinate(y), load, earliest, latest].join("\t");
  });
  return `${[[vehicles.length, serviceTime, passengers.length, parcels.length].join("\t"), ...lines].join("\n")}\n`;
}

/** Four decimals, or as many as it takes to lose nothing. */
function coordinate(value: number): string {
  const fixed = value.toFixed(4);
  return (Number(fixed) === value ? fixed : String(value)).padStart(9);
}

/** What an instance has that the text format cannot hold. */
export function textLosses(instance: Instance): string[] {
  const { travel, fares, passengers, parcels, vehicles } = instance;
  const ownIds = [passengers, parcels, vehicles].some((list) => list.some(({ id }, index) => id !== String(index)));
  const fareNames = Object.keys(DEFAULTS.fares) as (keyof Fares)[];
  const features: Record<string, boolean> = {
    [travel.metric === "matrix" ? "the travel matrix" : `the metric ${travel.metric}`]: travel.metric !== "euclidean",
    "the detour factor": travel.metric !== "matrix" && (travel.detour ?? 1) !== 1,
    "the speed": travel.speed !== DEFAULTS.speed,
    "the fares and driving cost": fareNames.some((name) => fares[name] !== DEFAULTS.fares[name]),
    "requests' own fares": [...passengers, ...parcels].some(({ fare }) => fare !== undefined),
    "booking times": [...passengers, ...parcels].some(({ booked }) => booked !== undefined),
    "parcel sizes": parcels.some(({ size }) => size !== 1),
    "the longest shift": vehicles.some(({ maxDuration }) => maxDuration !== DEFAULTS.maxDuration),
    "vehicle capacities": vehicles.some(({ capacity }) => capacity !== undefined),
    "fixed costs": vehicles.some(({ fixedCost }) => fixedCost !== 0),
    "the change of the clocks": instance.clockChanges !== undefined,
    ids: ownIds,
  };
  return [
    ...Object.keys(features).filter((feature) => features[feature]),
    ...furtherRulesOf(instance).map(describeFurtherRule),
  ];
}
