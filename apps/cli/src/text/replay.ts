import { HINDSIGHT_CAVEAT, hasNoNotice, type Replay, type Service, serviceRows } from "@sarp/dispatch";
import { clockTime, type Instance } from "@sarp/model";
import { oneLine } from "../io/terminal.js";
import { columns, counted, fixed, paragraphs, wrapped } from "./columns.js";

export interface Replayed {
  readonly policy: string;
  readonly every: number;
  readonly driven: Replay;
  readonly service: Service;
  readonly hindsight: Service | undefined;
}

/** The day as driven, beside the plan with hindsight. */
export function replayText(instance: Instance, { policy, every, driven, service, hindsight }: Replayed): string {
  const { name, passengers, parcels, vehicles } = instance;
  const { count, meanSeconds, longestSeconds } = driven.decisions;
  const milliseconds = (seconds: number): string => `${fixed(1000 * seconds, 1)} ms`;
  const head = [
    `${oneLine(name)}: ${counted(passengers.length, "ride")}, ${counted(parcels.length, "parcel")}, ${counted(vehicles.length, "vehicle")}`,
    `Policy: ${oneLine(policy)}, every ${every === 1 ? "minute" : `${every} minutes`}`,
    `${counted(count, "decision")} in ${fixed(driven.seconds, 2)} s: ${milliseconds(meanSeconds)} on average, and ${milliseconds(longestSeconds)} at most`,
  ];
  const table = columns([
    ["", "As driven", ...(hindsight ? ["With hindsight"] : [])],
    ...serviceRows(hindsight ? [service, hindsight] : [service]).map(({ label, cells }) => [label, ...cells]),
  ]);
  if (!hindsight) return paragraphs([head, table]);
  const share = service.profit >= 0 && hindsight.profit > 0 ? (100 * service.profit) / hindsight.profit : undefined;
  const earns = share === undefined ? "" : `The day as driven earns ${fixed(share, 1)}% of the profit with hindsight. `;
  return paragraphs([head, table, wrapped(earns + HINDSIGHT_CAVEAT)]);
}

/** What would make a replay of this day mislead. */
export function notesOnBookings({ passengers, parcels }: Instance, every = 1): string[] {
  const unbooked = (requests: Instance["passengers" | "parcels"]): boolean =>
    requests.length > 0 && requests.every(({ booked }) => booked === undefined);
  const knownAtOnce = (kind: string, flags: string): string =>
    `no ${kind} has a booking time, so all are known from the start; give a column "booked", or ${flags}`;
  const late = passengers.filter((ride) => hasNoNotice(ride, every)).length;
  return [
    unbooked(passengers) && knownAtOnce("ride", "--notice MINUTES, with --longest-wait MINUTES if that is short"),
    unbooked(parcels) && knownAtOnce("parcel", "--parcel-notice MINUTES"),
    late > 0 &&
      `${late} of ${counted(passengers.length, "ride")} must board by the decision that first knows of them, which leaves no time to drive there; give ${every > 1 ? "a shorter --every, " : ""}--longest-wait MINUTES or --notice MINUTES`,
  ].filter((note) => typeof note === "string");
}

export function noteOnRequired({ passengers, parcels }: Instance): string | undefined {
  const rides = passengers.filter(({ optional }) => !optional).length;
  const required = parcels.filter((parcel) => parcel.required).length;
  const counts = [rides > 0 && counted(rides, "ride"), required > 0 && counted(required, "required parcel")];
  if (rides + required === 0) return undefined;
  const advice = rides > 0 ? "; to check its plan, add --optional-rides" : "";
  return `a replay may refuse any request, so it takes ${counts.filter(Boolean).join(" and ")} as optional${advice}`;
}

export const noteOnStop = (instance: Instance, minute: number): string =>
  `stopped at ${clockTime(instance, minute)}; what was booked later counts as refused, and there is no plan with hindsight`;

/** Of the vehicles, the share that must be off the road for a refusal to be laid to that. */
const MOSTLY_SPENT = 0.5;

/** With hindsight, vehicles that may choose their hours are spread over the day. A dispatcher cannot save them for later. */
export function noteOnShifts(
  { passengers, vehicles }: Instance,
  { routes, turnedDown = [] }: Replay,
): string | undefined {
  const shifts = routes.map(({ vehicle, departure }) => ({
    ends: departure + vehicles[vehicle].maxDuration,
    couldEnd: vehicles[vehicle].window.latest,
  }));
  const late = turnedDown.filter((ride) => {
    const { latest } = passengers[ride].window;
    const spent = shifts.filter(({ ends, couldEnd }) => ends < latest && latest < couldEnd);
    return spent.length > MOSTLY_SPENT * vehicles.length;
  }).length;
  if (late === 0) return undefined;
  return `${counted(late, "ride")} found most vehicles past the end of a shift that they could have begun later; give them their real hours, or a longer --max-duration, or let sarp study make up a roster`;
}
