import { clockTime, type Instance, type Plan, requestOf } from "@sarp/model";
import type { LeftOut } from "@sarp/solver";
import type { Answer } from "../flags/search.js";
import { oneLine } from "../io/terminal.js";
import type { Left } from "../outputs/left-out.js";
import { counted } from "./columns.js";

/** A vehicle that need not have left for this many minutes yet could have done something else. */
const LONG_WAIT = 10;

/** For the head of an answer; nothing unless it is for a day in progress. */
export function replannedLines(instance: Instance, { now, routes, partial }: Answer): string[] {
  if (now === undefined) return [];
  const stops = (partial?.routes ?? routes).flatMap((route) => route.stops);
  const driven = stops.filter(({ setsOff = now }) => setsOff < now).length;
  const kept = driven > 0 ? `, with the ${counted(driven, "stop")} that vehicles had set off for` : "";
  return [`Planned from ${clockTime(instance, now)} on${kept}; the figures are for the whole day`];
}

/** For a day in progress that has no complete plan. `promises` is the plan that was being driven. */
export function adviceOnUnserved(instance: Instance, { partial, stranded }: Answer, promises?: Plan): string[] {
  if (stranded) {
    const ids = stranded.map((vehicle) => oneLine(instance.vehicles[vehicle].id)).join(", ");
    const duties = "deliver what is aboard, keep the carriage rule and end in time";
    return [`no way was found to finish what is begun on vehicle ${ids}: it must ${duties}`];
  }
  if (!partial) return [];
  const rides = partial.unservedPassengers.map((request) => instance.passengers[request]);
  const parcels = (partial.unservedRequiredParcels ?? []).map((request) => instance.parcels[request]);
  const promised = new Set(promises?.routes.flatMap(({ stops }) => stops.map((stop) => requestOf(instance, stop))));
  const broken = [...rides, ...parcels].filter((request) => promised.has(request));
  return [
    broken.length > 0 &&
      `no room was found for ${counted(broken.length, "request")} that the plan had promised, such as ${oneLine(broken[0].id)}; to let one go, remove its row`,
    rides.some((ride) => !promised.has(ride)) &&
      "--optional-rides turns down the rides outside the plan that do not fit or pay, while the plan's promises still hold",
  ].filter((advice) => advice !== false);
}

/** For vehicles that are taken to have left early only because their plan did not say, where some request finds none. */
export function adviceOnWaiting(instance: Instance, answer: Answer, left: Left, now: number): string[] {
  const { routes, partial } = answer;
  const lacksVehicle = ({ reason }: LeftOut): boolean => reason === "no-room" || reason === "unreachable";
  if (!partial && !left.rides.some(lacksVehicle) && !left.parcels.some(lacksVehicle)) return [];
  const waiting = (partial?.routes ?? routes).flatMap(({ vehicleId, stops }) =>
    stops
      .filter(({ setsOff = now, wait }) => setsOff < now && setsOff + wait >= now + LONG_WAIT)
      .map(({ id, start }) => `${oneLine(vehicleId)} for ${oneLine(id)} at ${clockTime(instance, start)}`),
  );
  if (waiting.length === 0) return [];
  return [
    `by the plan's timetable, ${counted(waiting.length, "vehicle")} had left early for a stop and must wait there, such as ${waiting[0]}; if yours stay put until they must leave, add --wait-in-place`,
  ];
}
