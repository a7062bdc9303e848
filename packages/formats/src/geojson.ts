import { formatClock, InputError, type Instance, isGeographic, type ScheduledRoute, visitOf } from "@sarp/model";
import { writeJson } from "./json-write.js";

type Position = readonly [longitude: number, latitude: number];

/** A line for each route, and a point for each start and stop. */
export function writeGeoJson(instance: Instance, routes: readonly ScheduledRoute[]): string {
  if (!isGeographic(instance.travel))
    throw new InputError("GeoJSON needs latitudes and longitudes, and this instance has none");
  const at = (location: number): Position => [instance.locations[location].y, instance.locations[location].x];
  const feature = (type: string, coordinates: Position | Position[], properties: object): object => {
    return { type: "Feature", geometry: { type, coordinates }, properties };
  };
  const features = routes.flatMap(({ vehicle: index, vehicleId: vehicle, departure, end, stops }) => {
    const start = at(instance.vehicles[index].start);
    const calls = stops.flatMap((stop) => {
      const { entry, exit } = visitOf(instance, stop);
      const { kind, id } = stop;
      const first = { position: at(entry), kind, id, time: formatClock(stop.start) };
      const dropOff = { position: at(exit), kind: "drop-off", id, time: formatClock(stop.end - instance.serviceTime) };
      return kind === "passenger" ? [first, dropOff] : [first];
    });
    const line = [start, ...calls.map(({ position }) => position)];
    return [
      feature("LineString", line, { kind: "route", vehicle, departure: formatClock(departure), end: formatClock(end) }),
      feature("Point", start, { kind: "start", vehicle, time: formatClock(departure) }),
      ...calls.map(({ position, ...call }) => feature("Point", position, { ...call, vehicle })),
    ];
  });
  return writeJson({ type: "FeatureCollection", features });
}
