import { assertValid, InputError, type Instance, type Parcel, type TimeWindow } from "@sarp/model";

/** More than any route's length, so that fewer vehicles rank first. */
export const VEHICLE_COST = 10_000;

const HEADER = ["vehicles", "capacity", "speed"];
const ROW = ["id", "x", "y", "load", "earliest", "latest", "service", "pickup", "delivery"];

/** A file of Li and Lim's, as required parcels that pay nothing: the profit is less the vehicles' cost and the distance. */
export function readLiLim(text: string, name: string): Instance {
  const refuse = (line: number, cause: string): never => {
    throw new InputError([{ place: `line ${line}`, cause }], name);
  };
  const [header, ...rows] = text
    .split(/\r\n?|\n/)
    .map((line, index) => ({ line: index + 1, words: line.match(/\S+/g) ?? [] }))
    .filter(({ words }) => words.length > 0)
    .map(({ line, words }, index) => {
      const [values, names] = [words.map(Number), index === 0 ? HEADER : ROW];
      if (values.length !== names.length || !values.every(Number.isFinite))
        refuse(line, `must be the ${names.length} numbers ${names.join(", ")}`);
      if (index > 0 && values[0] !== index - 1) refuse(line, `must have the id ${index - 1}`);
      return { line, values };
    });
  if (rows.length === 0) refuse(1, "must be followed by a row for the depot");
  const nodes = rows.map(({ line, values: [, x, y, load, earliest, latest, service, pickup, delivery] }) => {
    const window: TimeWindow = { earliest, latest };
    return { line, x, y, load, window, service, pickup, delivery };
  });
  const parcels = nodes.flatMap(({ line, load, window, service, pickup, delivery: to }, from): Parcel[] => {
    if (from === 0) return [];
    const partnerNames = to === 0 ? nodes[pickup]?.delivery : nodes[to]?.pickup;
    if (partnerNames !== from) refuse(line, "must name a pickup or a delivery that names it in turn");
    if (to === 0) return [];
    const windows = { pickupWindow: window, deliveryWindow: nodes[to].window };
    const minutes = { pickupServiceTime: service, deliveryServiceTime: nodes[to].service };
    return [{ id: String(from), from, to, size: load, required: true, ...windows, ...minutes }];
  });
  const [count, capacity] = header.values;
  const { window } = nodes[0];
  const vehicle = { start: 0, end: 0, window, maxDuration: window.latest - window.earliest, capacity };
  const instance: Instance = {
    name,
    // A unit of distance takes a minute, whatever speed the file states.
    travel: { metric: "euclidean", speed: 60 },
    fares: { passengerBase: 0, passengerPerKm: 0, parcelBase: 0, parcelPerKm: 0, costPerKm: 1 },
    serviceTime: 0,
    locations: nodes.map(({ x, y }) => ({ x, y })),
    passengers: [],
    parcels,
    vehicles: Array.from({ length: count }, (_, index) => ({ id: `v${index}`, ...vehicle, fixedCost: VEHICLE_COST })),
  };
  assertValid(instance, name);
  return instance;
}
