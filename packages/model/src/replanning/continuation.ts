import { TOLERANCE } from "../defaults.js";
import type { Instance } from "../instance.js";
import type { PlannedStop, Route, Stop } from "../plan.js";
import type { VehicleProgress } from "../progress.js";
import { setOffLate, setOffLateForEnd } from "../set-off.js";
import { requestOf } from "../visit.js";

/** A vehicle's route for the whole day: what it has set off for, and then `later`, for which it sets off as late as it can. */
export function continued(
  instance: Instance,
  { vehicle, driven, isDone }: VehicleProgress,
  given: Route | undefined,
  later: readonly Stop[],
  now: number,
): Route {
  const past = driven.map(({ kind, request, setsOff }) => ({ kind, request, setsOff }));
  const route = setOffLate(instance, { vehicle, stops: [...past, ...later] }, now);
  const marked = { vehicle, stops: route.stops.map((stop) => withForeseen(instance, stop)) };
  if (!isDone) return setOffLateForEnd(instance, marked, now);
  return { ...marked, setsOffForEnd: given?.setsOffForEnd ?? driven[driven.length - 1].end };
}

function withForeseen(instance: Instance, stop: PlannedStop): PlannedStop {
  const { booked = -Infinity } = requestOf(instance, stop);
  return booked - (stop.setsOff as number) > TOLERANCE ? { ...stop, foreseen: true } : stop;
}
