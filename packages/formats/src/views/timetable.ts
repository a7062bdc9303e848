import { clockTime, type Instance, isGeographic, type ScheduledRoute, tripKm, visitOf } from "@sarp/model";
import { writeCsv } from "../sheets/csv-write.js";

const rounded = (value: number): number => Number(value.toFixed(3));

/** A CSV row for each vehicle's departure, each of its stops, and its end if it has one. */
export function writeTimetable(instance: Instance, routes: readonly ScheduledRoute[]): string {
  const { locations, travel } = instance;
  const clock = (minutes: number): string => clockTime(instance, minutes, true);
  const axes = locations.length === 0 ? ["location"] : isGeographic(travel) ? ["lat", "lon"] : ["x", "y"];
  const at = (location: number): number[] =>
    locations.length === 0 ? [location] : [locations[location].x, locations[location].y];
  const nowhere = axes.map(() => "");
  const header = [
    "vehicle",
    "stop",
    "kind",
    "id",
    "arrival",
    "start",
    "end",
    "wait_min",
    "approach_km",
    "ride_km",
    "load",
  ];
  const standing = (kind: string, arrival: string, time: number, km: number, location: number): (string | number)[] => {
    return [kind, "", arrival, clock(time), clock(time), 0, rounded(km), 0, 0, ...at(location), ...nowhere];
  };
  const rows = routes.flatMap(({ vehicle, vehicleId, departure, end, stops, kmToEnd }) => [
    [vehicleId, 0, ...standing("departure", "", departure, 0, instance.vehicles[vehicle].start)],
    ...stops.map((stop, index) => {
      const { entry, exit } = visitOf(instance, stop);
      const isRide = stop.kind === "passenger";
      const times = [stop.arrival, stop.start, stop.end].map(clock);
      const rideKm = isRide ? tripKm(instance, instance.passengers[stop.request]) : 0;
      const amounts = [stop.wait, stop.km, rideKm, stop.load].map(rounded);
      return [
        vehicleId,
        index + 1,
        stop.kind,
        stop.id,
        ...times,
        ...amounts,
        ...at(entry),
        ...(isRide ? at(exit) : nowhere),
      ];
    }),
    ...(kmToEnd === undefined
      ? []
      : [
          [
            vehicleId,
            stops.length + 1,
            ...standing("end", clock(end), end, kmToEnd, instance.vehicles[vehicle].end as number),
          ],
        ]),
  ]);
  return writeCsv([[...header, ...axes, ...axes.map((axis) => `to_${axis}`)], ...rows]);
}
