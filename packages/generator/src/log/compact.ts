import type { Instance } from "@sarp/model";

/** The same instance without the locations that nothing refers to. */
export function withoutUnusedLocations(instance: Instance): Instance {
  const numbers = new Map<number, number>();
  const renumber = (location: number): number => {
    if (!numbers.has(location)) numbers.set(location, numbers.size);
    return numbers.get(location) as number;
  };
  const moved = <Request extends { readonly from: number; readonly to: number }>(request: Request): Request => ({
    ...request,
    from: renumber(request.from),
    to: renumber(request.to),
  });
  const [passengers, parcels] = [instance.passengers.map(moved), instance.parcels.map(moved)];
  const vehicles = instance.vehicles.map((vehicle) => ({
    ...vehicle,
    start: renumber(vehicle.start),
    ...(vehicle.end !== undefined && { end: renumber(vehicle.end) }),
  }));
  const kept = [...numbers.keys()];
  const among = (rows: readonly (readonly number[])[]): number[][] =>
    kept.map((from) => kept.map((to) => rows[from][to]));
  const { travel, locations } = instance;
  return {
    ...instance,
    travel:
      travel.metric === "matrix"
        ? {
            ...travel,
            distances: among(travel.distances),
            ...(travel.durations && { durations: among(travel.durations) }),
          }
        : travel,
    locations: locations.length > 0 ? kept.map((location) => locations[location]) : [],
    passengers,
    parcels,
    vehicles,
  };
}
