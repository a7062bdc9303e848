import { type Breakdown, clockTime, hasSetOffTimes, type Instance, itemise, type ScheduledRoute } from "@sarp/model";
import type { LeftOut } from "@sarp/solver";
import type { Answer } from "../flags/search.js";
import { gapText, oneLine } from "../io/terminal.js";
import type { Left } from "../outputs/left-out.js";
import { columns, counted, fixed, paragraphs } from "./columns.js";
import { whyNoPlan } from "./no-plan.js";
import { replannedLines } from "./replanning.js";

/** A plan with more stops and requests left out than this is summed up. */
const MOST_LINES = 400;
const EXAMPLES = 10;
const FROM_THE_TOP = "  They are the first of the list, and the status is for them; another choice may need fewer.";

/** What a person wants to read of a solver's answer; with `inFull`, all of it. */
export function answerText(instance: Instance, answer: Answer, left: Left, inFull = false): string {
  const { name, passengers, parcels, vehicles } = instance;
  const { status, profit, breakdown, routes, seconds, iterations, fleetSize, fleetSizeProved } = answer;
  const head = [
    `${oneLine(name)}: ${counted(passengers.length, "passenger")}, ${counted(parcels.length, "parcel")}, ${counted(vehicles.length, "vehicle")}`,
    `Status: ${status}, after ${seconds.toFixed(2)} s and ${counted(iterations, "iteration")}`,
    ...replannedLines(instance, answer),
    ...boundLines(answer),
  ];
  if (profit === null || breakdown === null) return paragraphs([head, ...noPlanText(instance, answer, inFull)]);
  if (fleetSize !== undefined)
    head.push(
      `Fewest vehicles: ${fleetSize} (${fleetSizeProved ? "proved" : "not proved; fewer may do"})`,
      FROM_THE_TOP,
    );
  const served = [
    `${routes.length} of ${counted(fleetSize ?? vehicles.length, "vehicle")} used`,
    ...(left.rides.length > 0
      ? [`${passengers.length - left.rides.length} of ${counted(passengers.length, "ride")} served`]
      : []),
    `${parcels.length - left.parcels.length} of ${counted(parcels.length, "parcel")} carried`,
  ];
  const totals = [...profitLines(profit, breakdown), served.join(", ")];
  const isLarge = !inFull && stopsIn(routes) + left.parcels.length + left.rides.length > MOST_LINES;
  const listed = (title: string, leftOut: readonly LeftOut[]): string[] => {
    const reasons = isLarge ? byReason(leftOut) : leftOut.map(({ id, message }) => [id, message]);
    return leftOut.length > 0 ? [title, ...columns(reasons, 2, "  ")] : [];
  };
  const unserved = [listed("Rides turned down", left.rides), listed("Parcels left out", left.parcels)];
  if (!isLarge)
    return paragraphs([head, totals, ...routes.map((route) => timetableLines(instance, route)), ...unserved]);
  const rest = [
    `The plan has ${counted(stopsIn(routes), "stop")}. --out timetable.csv writes their times, --out plan.json adds`,
    `why each ${left.rides.length > 0 ? "request" : "parcel"} is left out, and --full prints both.`,
  ];
  return paragraphs([head, totals, ...unserved, rest]);
}

const stopsIn = (routes: readonly ScheduledRoute[]): number => routes.reduce((sum, { stops }) => sum + stops.length, 0);

function someOf(ids: readonly string[], most: number): string {
  return `${ids.slice(0, most).map(oneLine).join(", ")}${ids.length > most ? `, and ${ids.length - most} more` : ""}`;
}

function byReason(leftOut: readonly LeftOut[]): string[][] {
  return [...new Set(leftOut.map(({ reason }) => reason))].map((reason) => {
    const ids = leftOut.filter((request) => request.reason === reason).map(({ id }) => id);
    return [`${ids.length} ${reason.replace("-", " ")}`, someOf(ids, 3)];
  });
}

function boundLines({ status, profit, bound, reason }: Answer): string[] {
  const gap = profit === null || bound === null ? "" : `, ${gapText(profit, bound)}`;
  return [
    ...(bound === null || status === "optimal" ? [] : [`Bound: ${fixed(bound)}${gap}`]),
    ...(reason ? [`Not proved: ${reason}`] : []),
  ];
}

function noPlanText(instance: Instance, answer: Answer, inFull: boolean): string[][] {
  const { partial } = answer;
  const why = whyNoPlan(answer, inFull ? Infinity : undefined);
  if (!partial) return [why];
  const rides = partial.unservedPassengers.map((request) => instance.passengers[request].id);
  const parcels = (partial.unservedRequiredParcels ?? []).map((request) => instance.parcels[request].id);
  const isLarge = !inFull && stopsIn(partial.routes) + rides.length + parcels.length > MOST_LINES;
  const missing = Object.entries({ passenger: rides, "required parcel": parcels })
    .filter(([, ids]) => ids.length > 0)
    .map(([noun, ids]) => `${counted(ids.length, noun)}: ${someOf(ids, isLarge ? EXAMPLES : Infinity)}`);
  const mark = `PARTIAL PLAN, with profit ${fixed(partial.profit)}. It leaves out ${missing.join("; and ")}`;
  if (isLarge) return [why, [mark, "--out plan.json writes it whole, and --full prints it."]];
  return [why, [mark], ...partial.routes.map((route) => timetableLines(instance, route))];
}

export function profitLines(profit: number, breakdown: Breakdown): string[] {
  return columns([
    ["Profit", fixed(profit)],
    ...itemise(breakdown).map(({ label, amount }) => [`  ${label}`, fixed(amount)]),
  ]);
}

function timetableLines(instance: Instance, route: ScheduledRoute): string[] {
  const { vehicleId, departure, end, stops, kmToEnd, setsOffForEnd } = route;
  const clock = (minutes: number): string => clockTime(instance, minutes);
  const isTimed = hasSetOffTimes({ routes: [route] });
  const leaving = (position: number, given?: number): string[] =>
    isTimed ? [clock(given ?? stops[position - 1]?.end ?? departure)] : [];
  const rows = stops.map(({ kind, id, setsOff, arrival, wait, start, end, km, load }, position) => [
    kind,
    id,
    fixed(km, 1),
    ...leaving(position, setsOff),
    clock(arrival),
    fixed(wait, 0),
    clock(start),
    clock(end),
    String(Number(fixed(load))),
  ]);
  if (kmToEnd !== undefined)
    rows.push(["end", "", fixed(kmToEnd, 1), ...leaving(stops.length, setsOffForEnd), clock(end), "", "", "", ""]);
  const header = ["stop", "id", "km", ...(isTimed ? ["set off"] : []), "arrive", "wait", "start", "end", "load"];
  return [
    `Vehicle ${oneLine(vehicleId)}: leaves ${clock(departure)}, ends ${clock(end)}`,
    ...columns([header, ...rows], 2, "  "),
  ];
}
