import { DEFAULTS, type Instance, type TimeWindow, type Travel } from "@sarp/model";
import fc from "fast-check";

export interface Sizes {
  readonly passengers: number;
  readonly parcels: number;
  readonly vehicles: number;
}

const PLACES = 7;

const whole = (min: number, max: number): fc.Arbitrary<number> => fc.integer({ min, max });
const maybe = <Value>(arbitrary: fc.Arbitrary<Value>): fc.Arbitrary<Value | undefined> =>
  fc.option(arbitrary, { nil: undefined, freq: 2 });
const each = <Item>(item: fc.Arbitrary<Item>, length: number): fc.Arbitrary<Item[]> =>
  fc.array(item, { minLength: length, maxLength: length });

function windows(opens: fc.Arbitrary<number>, ...lengths: number[]): fc.Arbitrary<TimeWindow> {
  return fc
    .tuple(opens, fc.constantFrom(...lengths))
    .map(([earliest, length]) => ({ earliest, latest: earliest + length }));
}

// Short and long legs side by side, so that a stop is often a shortcut.
const matrix = each(each(fc.oneof(whole(0, 4), whole(0, 12), whole(20, 70)), PLACES), PLACES);

const travel = fc.oneof<fc.Arbitrary<Travel>[]>(
  fc.record({
    metric: fc.constantFrom("euclidean", "euclidean-floor1"),
    speed: fc.constantFrom(41, 60),
    detour: maybe(fc.constant(1.3)),
  }),
  fc.record({ metric: fc.constant("matrix"), speed: fc.constant(60), distances: matrix, durations: maybe(matrix) }),
);

/** Instances of up to these sizes with every feature of the model, on few places; some have no feasible plan. */
function randomInstance(most: Sizes): fc.Arbitrary<Instance> {
  const place = whole(0, PLACES - 1);
  const day = 70 * Math.max(3, most.passengers / most.vehicles);
  const list = <Item>(
    item: fc.Arbitrary<Item>,
    minLength: number,
    maxLength: number,
  ): fc.Arbitrary<(Item & { id: string })[]> =>
    fc
      .oneof(
        { weight: 3, arbitrary: each(item, maxLength) },
        { weight: 1, arbitrary: fc.array(item, { minLength, maxLength }) },
      )
      .map((items) => items.map((one, index) => ({ id: String(index), ...one })));
  const trip = { from: place, to: place, fare: maybe(whole(0, 25)) };
  const parcelWindow = fc.oneof(fc.constant({ earliest: 0, latest: 2 * day }), windows(whole(0, day), 20, 90, day));
  const vehicle = fc.record({
    start: place,
    window: fc.oneof(fc.constant({ earliest: 0, latest: 2 * day }), windows(whole(0, 50), day, 1.5 * day)),
    maxDuration: fc.constantFrom(0.4 * day, 0.8 * day, 2 * day),
    capacity: maybe(whole(1, 3)),
    fixedCost: fc.constantFrom(0, 0, 7),
  });
  return fc.noBias(
    fc.record({
      name: fc.constant("random"),
      travel,
      fares: fc.constantFrom(DEFAULTS.fares, DEFAULTS.fares, DEFAULTS.fares, { ...DEFAULTS.fares, costPerKm: 0 }),
      serviceTime: fc.constantFrom(0, 2, 5),
      locations: each(fc.record({ x: whole(0, 20), y: whole(0, 20) }), PLACES),
      passengers: list(fc.record({ ...trip, window: windows(whole(10, day), 0, 0, 0, 4, 45) }), 0, most.passengers),
      parcels: list(
        fc.record({ ...trip, pickupWindow: parcelWindow, deliveryWindow: parcelWindow, size: whole(1, 2) }),
        0,
        most.parcels,
      ),
      vehicles: list(vehicle, 1, most.vehicles),
    }),
  );
}

/** The same instances on every run. */
export const sampleInstances = (most: Sizes, count: number, seed: number): Instance[] =>
  fc.sample(randomInstance(most), { numRuns: count, seed });
