import {
  clockTime,
  hasSetOffTimes,
  type Instance,
  isGeographic,
  type ScheduledRoute,
  tripKm,
  visitOf,
} from "@sarp/model";
import { writeCsv } from "../sheets/csv-write.js";

const rounded = (value: number): number => Number(value.toFixed(3));

/**
 * A CSV row for each vehicle's departure, each of its stops, and its end if it has one. Only a plan that says when
 * vehicles set off has a column for that.
 */
export function writeTimetable(instance: Instance, routes: readonly ScheduledRoute[]): string {
  const { locations, travel } = instance;
  const clock = (minutes: number): string => clockTime(instance, minutes, true);
  const axes = locations.length === 0 ? ["location"] : isGeographic(travel) ? ["lat", "lon"] : ["x", "y"];
  const at = (location: number): number[] =>
    locations.length === 0 ? [location] : [locations[location].x, locations[location].y];
  const nowhere = axes.map(() => "");
  const isTimed = hasSetOffTimes({ routes });
  const leaving = (minutes?: number): string[] => (isTimed ? [minutes === undefined ? "" : clock(minutes)] : []);
  const header = [
    "vehicle",
    "stop",
    "kind",
    "id",
    ...(isTimed ? ["sets_off"] : []),
    "arrival",
    "start",
    "end",
    "wait_min",
    "approach_km",
    "ride_km",
    "load",
  ];
  const standing = (time: number, km: number, location: number): (string | number)[] => {
    return [clock(time), clock(time), 0, rounded(km), 0, 0, ...at(location), ...nowhere];
  };
  const rows = routes.flatMap(({ vehicle, vehicleId, departure, end, stops, kmToEnd, setsOffForEnd }) => {
    const own = instance.vehicles[vehicle];
    const freeBefore = (position: number): number => stops[position - 1]?.end ?? departure;
    const calls = stops.map((stop, position) => {
      const { entry, exit } = visitOf(instance, stop);
      const isRide = stop.kind === "passenger";
      const times = [
        ...leaving(stop.setsOff ?? freeBefore(position)),
        ...[stop.arrival, stop.start, stop.end].map(clock),
      ];
      const rideKm = isRide ? tripKm(instance, instance.passengers[stop.request]) : 0;
      const amounts = [stop.wait, stop.km, rideKm, stop.load].map(rounded);
      return [stop.kind, stop.id, ...times, ...amounts, ...at(entry), ...(isRide ? at(exit) : nowhere)];
    });
    calls.unshift(["departure", "", ...leaving(), "", ...standing(departure, 0, own.start)]);
    if (kmToEnd !== undefined) {
      const times = [...leaving(setsOffForEnd ?? freeBefore(stops.length)), clock(end)];
      calls.push(["end", "", ...times, ...standing(end, kmToEnd, own.end as number)]);
    }
    return calls.map((call, number) => [vehicleId, number, ...call]);
  });
  return writeCsv([[...header, ...axes, ...axes.map((axis) => `to_${axis}`)], ...rows]);
}
