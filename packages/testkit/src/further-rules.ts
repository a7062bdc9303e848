import type { Carriage, Instance, RequestTerms } from "@sarp/model";
import fc from "fast-check";
import { withOwnTrips } from "./own-trips.js";

const CARRIAGES: readonly Carriage[] = ["free", "free", "apart", "dedicated", "across", "attached"];

/** Lays a seeded mix of the further rules over an instance. Each is absent, on some items, or on nearly all. */
export function withFurtherRules(instance: Instance, seed: number): Instance {
  const { passengers, parcels, vehicles, locations } = seed % 5 < 2 ? withOwnTrips(instance, seed) : instance;
  const numRuns = 8 + 9 * (passengers.length + parcels.length + vehicles.length);
  const draws = fc.sample(fc.noBias(fc.nat(1e6 - 1)), { numRuns, seed });
  const below = (count: number): number => (draws.pop() as number) % count;
  const sometimes = (...tenths: number[]): (<Fields>(fields: Fields) => Fields | undefined) => {
    const share = tenths[below(tenths.length)];
    return (fields) => (below(10) < share ? fields : undefined);
  };
  const [timed, fixed, optional] = [sometimes(0, 5), sometimes(0, 0, 3), sometimes(0, 5, 9)];
  const [required, ended] = [sometimes(0, 0, 4), sometimes(0, 5, 10)];
  const terms = (): RequestTerms => ({
    ...timed({ serviceTime: below(8) }),
    ...timed({ [below(2) === 0 ? "pickupServiceTime" : "deliveryServiceTime"]: below(12) }),
    ...fixed({ vehicle: below(vehicles.length) }),
  });
  return {
    ...instance,
    carriage: CARRIAGES[below(CARRIAGES.length)],
    passengers: passengers.map((passenger) => ({ ...passenger, ...terms(), ...optional({ optional: true }) })),
    parcels: parcels.map((parcel) => ({ ...parcel, ...terms(), ...required({ required: true }) })),
    vehicles: vehicles.map((vehicle) => {
      return { ...vehicle, ...ended({ end: below(2) === 0 ? vehicle.start : below(locations.length) }) };
    }),
  };
}
