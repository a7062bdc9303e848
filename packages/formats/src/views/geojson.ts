import {
  clockTime,
  InputError,
  type Instance,
  isGeographic,
  type ScheduledRoute,
  serviceTimesOf,
  visitOf,
} from "@sarp/model";
import { writeJson } from "../json/write.js";

type Position = readonly [longitude: number, latitude: number];

interface Call {
  readonly position: Position;
  readonly kind: string;
  readonly id?: string;
  readonly time: string;
}

/** A line for each route, and a point for each start, stop and end. */
export function writeGeoJson(instance: Instance, routes: readonly ScheduledRoute[]): string {
  if (!isGeographic(instance.travel))
    throw new InputError("GeoJSON needs latitudes and longitudes, and this instance has none");
  const at = (location: number): Position => [instance.locations[location].y, instance.locations[location].x];
  const clock = (minutes: number): string => clockTime(instance, minutes);
  const feature = (type: string, coordinates: Position | Position[] | Position[][], properties: object): object => {
    return { type: "Feature", geometry: { type, coordinates }, properties };
  };
  const features = routes.flatMap(({ vehicle: index, vehicleId: vehicle, departure, end, stops }) => {
    const start = at(instance.vehicles[index].start);
    const calls = stops.flatMap((stop): Call[] => {
      const { entry, exit } = visitOf(instance, stop);
      const { kind, id } = stop;
      const first = { position: at(entry), kind, id, time: clock(stop.start) };
      if (kind !== "passenger") return [first];
      const { delivery } = serviceTimesOf(instance, instance.passengers[stop.request]);
      return [first, { position: at(exit), kind: "drop-off", id, time: clock(stop.end - delivery) }];
    });
    const last = instance.vehicles[index].end;
    if (last !== undefined) calls.push({ position: at(last), kind: "end", time: clock(end) });
    const parts = cutAtAntimeridian([start, ...calls.map(({ position }) => position)]);
    const route = { kind: "route", vehicle, departure: clock(departure), end: clock(end) };
    return [
      parts.length === 1 ? feature("LineString", parts[0], route) : feature("MultiLineString", parts, route),
      feature("Point", start, { kind: "start", vehicle, time: clock(departure) }),
      ...calls.map(({ position, ...call }) => feature("Point", position, { ...call, vehicle })),
    ];
  });
  return writeJson({ type: "FeatureCollection", features });
}

/** A leg that crosses longitude 180 would be drawn round the world unless it is cut there (RFC 7946, 3.1.9). */
function cutAtAntimeridian(line: readonly Position[]): Position[][] {
  const parts = [[line[0]]];
  for (let index = 1; index < line.length; index++) {
    const [[fromLon, fromLat], [toLon, toLat]] = [line[index - 1], line[index]];
    if (Math.abs(toLon - fromLon) > 180) {
      const edge = 180 * Math.sign(fromLon);
      const share = (edge - fromLon) / (toLon + 2 * edge - fromLon) || 0;
      const latitude = fromLat + share * (toLat - fromLat);
      parts[parts.length - 1].push([edge, latitude]);
      parts.push([[-edge, latitude]]);
    }
    parts[parts.length - 1].push(line[index]);
  }
  return parts;
}
