import { clockTime, type Instance, type Plan, type RemainingDay, remainingDay, type Stop, visitOf } from "@sarp/model";
import { type Cause, findCauses } from "../explain/causes.js";
import { explainLeftOut, explainTurnedDown, type LeftOut } from "../explain/left-out.js";
import { compileInOrder, stopsByTime } from "../problem/compile.js";
import { finish } from "../work.js";

/** Proofs that no way to go on serves all that is required, in the whole day's positions and times. */
export function causesAt(day: RemainingDay, now: number, isComplete: boolean): Cause[] {
  const passed = day.missed.filter((stop) => visitOf(day.promised, stop).isRequired);
  const causes = passed.map((stop) => causeInTime(day.promised, stop, now));
  if (isComplete) return causes;
  const instance = unburdened(day, now);
  const inWhole = (kind: Stop["kind"], requests: readonly number[]): number[] =>
    requests.map((request) => day.wholeStop({ kind, request }).request);
  for (const cause of finish(findCauses(finish(compileInOrder(instance, stopsByTime(instance)))))) {
    const parcels = cause.parcels && { parcels: inWhole("pickup", cause.parcels) };
    causes.push({ ...cause, passengers: inWhole("passenger", cause.passengers), ...parcels });
  }
  return causes;
}

/** In place of a method's own causes, which may speak of made-up times. */
export function exhaustedAt({ promised }: RemainingDay, now: number): Cause {
  const message = `after what the vehicles have set off for by ${clockTime(promised, now)}, no way to go on serves all that is required`;
  return { type: "exhausted", passengers: [], message };
}

function causeInTime(instance: Instance, stop: Stop, now: number): Cause {
  const { id } = visitOf(instance, stop);
  const passed = `${timePassed(instance, stop, now)}, and no vehicle has set off for it`;
  return stop.kind === "passenger"
    ? { type: "unreachable", passengers: [stop.request], message: `passenger ${id}: ${passed}` }
    : { type: "unreachable", passengers: [], parcels: [stop.request], message: `required parcel ${id}: ${passed}` };
}

function timePassed(instance: Instance, stop: Stop, now: number): string {
  const due = stop.kind === "pickup" ? instance.parcels[stop.request].deliveryWindow.latest : Infinity;
  const latest = Math.min(visitOf(instance, stop).window.latest, due);
  const withSeconds = now - latest < 1;
  return `its time, ${clockTime(instance, latest, withSeconds)}, has passed at ${clockTime(instance, now, withSeconds)}`;
}

/**
 * Each vehicle starts where and when it is free, and owes nothing. That only lifts rules, so a proof for this holds for the
 * day, and it names nothing that is made up.
 */
function unburdened({ instance, progress, isDriven }: RemainingDay, now: number): Instance {
  return {
    ...instance,
    passengers: instance.passengers.map((ride, request) =>
      isDriven({ kind: "passenger", request }) ? { ...ride, optional: true } : ride,
    ),
    parcels: instance.parcels.map((parcel, request) =>
      isDriven({ kind: "pickup", request }) ? { ...parcel, required: false } : parcel,
    ),
    vehicles: instance.vehicles.map((vehicle, at) => {
      const { latest } = vehicle.window;
      const earliest = Math.min(Math.max(now, progress[at].freeAt), latest);
      return { ...vehicle, start: progress[at].location, window: { earliest, latest } };
    }),
  };
}

/** Why a plan of a day in progress leaves out each optional request, as things stand at `now`. */
export function explainLeftOutAt(instance: Instance, plan: Plan, now: number): Record<"parcels" | "rides", LeftOut[]> {
  const day = remainingDay(instance, plan, now);
  const forWholeDay = (kind: Stop["kind"], ahead: readonly LeftOut[]): LeftOut[] => {
    const missed = day.missed.filter((stop) => stop.kind === kind && !visitOf(instance, stop).isRequired);
    return [
      ...missed.map((stop): LeftOut => {
        const message = `too late: ${timePassed(instance, stop, now)}`;
        return { request: stop.request, id: visitOf(instance, stop).id, reason: "too-late", gain: null, message };
      }),
      ...ahead.map((left) => {
        const isForGood = left.reason === "unreachable" || left.reason === "no-shift";
        const message = isForGood ? `${left.message} from ${clockTime(instance, now)} on` : left.message;
        return { ...left, request: day.wholeStop({ kind, request: left.request }).request, message };
      }),
    ].sort((a, b) => a.request - b.request);
  };
  return {
    parcels: forWholeDay("pickup", explainLeftOut(day.instance, day.plan)),
    rides: forWholeDay("passenger", explainTurnedDown(day.instance, day.plan)),
  };
}
