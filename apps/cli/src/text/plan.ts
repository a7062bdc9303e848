import { type Breakdown, formatClock, type Instance, itemise, type ScheduledRoute } from "@sarp/model";
import type { LeftOut } from "@sarp/solver";
import type { Answer } from "../search-flags.js";
import { gapText } from "../terminal.js";
import { columns, counted, fixed } from "./columns.js";

/** What a person wants to read of a solver's answer. */
export function answerText(instance: Instance, answer: Answer, leftOut: readonly LeftOut[]): string {
  const { name, passengers, parcels, vehicles } = instance;
  const { status, profit, breakdown, routes, seconds, iterations, fleetSize, fleetSizeProved } = answer;
  const head = [
    `${name}: ${counted(passengers.length, "passenger")}, ${counted(parcels.length, "parcel")}, ${counted(vehicles.length, "vehicle")}`,
    `Status: ${status}, after ${seconds.toFixed(2)} s and ${counted(iterations, "iteration")}`,
    ...boundLines(answer),
  ];
  if (profit === null || breakdown === null) return paragraphs([head, ...noPlanText(instance, answer)]);
  if (fleetSize !== undefined)
    head.push(`Fewest vehicles: ${fleetSize} (${fleetSizeProved ? "proved" : "not proved; fewer may do"})`);
  const served = `${routes.length} of ${counted(fleetSize ?? vehicles.length, "vehicle")} used, ${parcels.length - leftOut.length} of ${counted(parcels.length, "parcel")} carried`;
  const unserved =
    leftOut.length > 0
      ? [
          "Parcels left out",
          ...columns(
            leftOut.map(({ id, message }) => [id, message]),
            2,
            "  ",
          ),
        ]
      : [];
  return paragraphs([head, [...profitLines(profit, breakdown), served], ...routes.map(timetableLines), unserved]);
}

const paragraphs = (blocks: readonly (readonly string[])[]): string =>
  blocks
    .filter((lines) => lines.length > 0)
    .map((lines) => lines.join("\n"))
    .join("\n\n");

function boundLines({ status, profit, bound, reason }: Answer): string[] {
  const gap = profit === null || bound === null ? "" : `, ${gapText(profit, bound)}`;
  return [
    ...(bound === null || status === "optimal" ? [] : [`Bound: ${fixed(bound)}${gap}`]),
    ...(reason ? [`Not proved: ${reason}`] : []),
  ];
}

function noPlanText(instance: Instance, { causes, partial }: Answer): string[][] {
  const why = causes
    ? ["No plan can serve every passenger:", ...causes.map(({ message }) => `  ${message}`)]
    : [
        "No plan that serves every passenger was found, though one may exist.",
        "Try a longer --time-limit, more vehicles, or --method exact.",
      ];
  if (!partial) return [why];
  const ids = partial.unservedPassengers.map((request) => instance.passengers[request].id);
  const mark = `PARTIAL PLAN, with profit ${fixed(partial.profit)}. It leaves out ${counted(ids.length, "passenger")}: ${ids.join(", ")}`;
  return [why, [mark], ...partial.routes.map(timetableLines)];
}

export function profitLines(profit: number, breakdown: Breakdown): string[] {
  return columns([
    ["Profit", fixed(profit)],
    ...itemise(breakdown).map(({ label, amount }) => [`  ${label}`, fixed(amount)]),
  ]);
}

function timetableLines({ vehicleId, departure, end, stops }: ScheduledRoute): string[] {
  const rows = stops.map(({ kind, id, arrival, wait, start, end, km, load }) => [
    kind,
    id,
    fixed(km, 1),
    formatClock(arrival),
    fixed(wait, 0),
    formatClock(start),
    formatClock(end),
    String(Number(fixed(load))),
  ]);
  const header = ["stop", "id", "km", "arrive", "wait", "start", "end", "load"];
  return [
    `Vehicle ${vehicleId}: leaves ${formatClock(departure)}, ends ${formatClock(end)}`,
    ...columns([header, ...rows], 2, "  "),
  ];
}
