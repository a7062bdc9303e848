import {
  clockTime,
  InputError,
  type Instance,
  type Plan,
  type Route,
  requestOf,
  scheduleRoute,
  setOffLate,
  setOffLateForEnd,
} from "@sarp/model";
import { someOf } from "../basics/remarks.js";
import type { InputFile } from "../bytes/decode.js";
import { type FileRoute, type FileStop, matchPlan, type PlanFile, parsePlan, planSchema } from "./plan.js";

const NAMES_SHOWN = 3;
/** Minutes; a file may have been rounded. */
const MOVED_BY = 1;

export interface PlanInProgress {
  /** For `remainingDay` or `replan`. */
  readonly plan: Plan;
  /** Whether the file says when its vehicles set off. */
  readonly isTimed: boolean;
  /** What the plan names and the instance no longer has, and what is assumed of it. */
  readonly notes: readonly string[];
}

/**
 * Reads a plan that is being driven, as `readPlanFor` does. Where it does not say when a vehicle sets off, its timetable
 * does: as soon as it is free, or with `waitsInPlace` as late as does not delay the stop. Those times come from the file,
 * as cancellations would shift times that are worked out again.
 */
export function readPlanAt(instance: Instance, file: InputFile, now: number, waitsInPlace = false): PlanInProgress {
  const { name } = file;
  const parsed = parsePlan(file.content, name);
  const given = routesDriven(parsed);
  const isTimed = given.some(({ stops }) => stops.some(({ setsOff }) => setsOff !== undefined));
  const waits = waitsInPlace && !isTimed;
  const timed = given.map((route) => withOwnTimes(route, waits));
  const { plan, notes, withVehicle, withoutVehicle, goneStops } = matchPlan(instance, timed, name);
  const clock = clockTime(instance, now);
  const isDriven = ({ setsOff = now }: { readonly setsOff?: number }): boolean => setsOff < now;

  const lost = [...withoutVehicle].filter(([{ stops }]) => stops.some(isDriven));
  if (lost.length > 0) {
    const causes = lost.map(([, { vehicleId }]) => ({
      cause: `vehicle "${vehicleId}" has set off by ${clock}, and is no longer in the instance; keep its row, and end its shift to take it off the road`,
    }));
    throw new InputError(causes, name);
  }
  const cancelled = timed.flatMap(({ vehicle, vehicleId = vehicle, stops }) =>
    stops
      .filter((stop) => goneStops.has(stop) && stop.kind !== "delivery" && isDriven(stop))
      .map(({ id }) => `"${id}" (vehicle ${vehicleId})`),
  );
  const isKnown = ({ vehicle, stops }: Route): boolean =>
    vehicle < instance.vehicles.length && stops.every((stop) => requestOf(instance, stop));
  const moved = [...withVehicle].flatMap(([route, { stops }]) => {
    const driven = stops.filter(isDriven);
    return isKnown(route) && !driven.some((stop) => goneStops.has(stop)) ? firstMoved(instance, route, driven) : [];
  });
  const assumed = [
    moved.length > 0 &&
      `what was driven by ${clock} now has other times, such as ${moved[0]}; unless that row was edited, give the same rules as before, and give each row an id that lasts`,
    typeof parsed.now === "number" &&
      parsed.now > now &&
      `was planned at ${clockTime(instance, parsed.now)}, which is after ${clock}; what was driven in between is planned anew`,
    cancelled.length > 0 &&
      `by ${clock}, vehicles had set off for ${someOf(cancelled, NAMES_SHOWN)}, now gone. Each is taken to have stayed where it was before, and that drive is not counted; so keep the rows of what was served`,
    [...goneStops].some(({ setsOff }) => setsOff === undefined) &&
      "it has no timetable, so its times are worked out without the requests that are gone",
  ].flatMap((note) => (note ? `${name}: ${note}` : []));
  const routes = plan.routes.map((route) =>
    waits && isKnown(route) ? setOffLateForEnd(instance, setOffLate(instance, route)) : route,
  );
  return { plan: { routes }, isTimed, notes: [...notes, ...assumed] };
}

/** Other rules, or rows that are matched only by their numbers, would rewrite the past without a word. */
function firstMoved(instance: Instance, route: Route, driven: readonly FileStop[]): string[] {
  const { vehicleId, stops } = scheduleRoute(instance, route);
  const at = driven.findIndex(({ end }, at) => typeof end === "number" && Math.abs(end - stops[at].end) >= MOVED_BY);
  // A leg without a road is for the checker to report.
  if (at < 0 || !Number.isFinite(stops[at].end)) return [];
  const [was, is] = [driven[at].end as number, stops[at].end].map((minute) => clockTime(instance, minute));
  return [`${stops[at].kind} "${stops[at].id}" (vehicle ${vehicleId}), which ended at ${was} and now does at ${is}`];
}

/** A run that could not serve all that is required has written what is driven as its `partial`. */
function routesDriven({ routes, partial }: PlanFile): readonly FileRoute[] {
  return routes.length > 0 ? routes : (planSchema.safeParse(partial).data?.routes ?? []);
}

function withOwnTimes(route: FileRoute, waitsInPlace: boolean): FileRoute {
  const minutes = (value: unknown): number | undefined => (typeof value === "number" ? value : undefined);
  let free = minutes(route.departure);
  const stops = route.stops.map((stop) => {
    const wait = waitsInPlace ? (minutes(stop.wait) ?? 0) : 0;
    const setsOff = stop.setsOff ?? (free === undefined ? undefined : free + wait);
    free = minutes(stop.end);
    return { ...stop, setsOff };
  });
  return { ...route, stops, setsOffForEnd: route.setsOffForEnd ?? free };
}
