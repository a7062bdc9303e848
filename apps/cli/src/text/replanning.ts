import { clockTime, type Instance } from "@sarp/model";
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

/** What to do about a day in progress that has no complete plan, or no vehicle for some request. */
export function adviceOnReplanning(
  instance: Instance,
  answer: Answer,
  left: Left,
  assumesEarlyLeaving = false,
): string[] {
  const { now, profit, partial, stranded } = answer;
  if (now === undefined) return [];
  const lacksVehicle =
    profit === null ||
    [...left.rides, ...left.parcels].some(({ reason }) => reason === "no-room" || reason === "unreachable");
  return [
    ...(stranded ?? []).map(
      (vehicle) =>
        `no way was found for vehicle ${oneLine(instance.vehicles[vehicle].id)} to finish what it has begun: to deliver what is aboard, keep the carriage rule and end in time`,
    ),
    ...(partial?.unservedPassengers.length
      ? ["--optional-rides turns down the new rides that do not fit or pay, while the plan's promises still hold"]
      : []),
    ...(assumesEarlyLeaving && lacksVehicle ? adviceOnWaiting(instance, answer, now) : []),
  ];
}

function adviceOnWaiting(instance: Instance, { routes, partial }: Answer, now: number): string[] {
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
