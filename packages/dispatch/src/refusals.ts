import type { Instance, Parcel, Passenger } from "@sarp/model";
import { explainLeftOut, explainTurnedDown, type LeftOut } from "@sarp/solver";
import { turnOf, withAllOptional } from "./bookings.js";
import type { Replay } from "./replay.js";

/** Why the day as driven does not serve a request. */
export interface Refusal extends Omit<LeftOut, "reason"> {
  readonly reason: "too-big" | "unreachable" | "no-shift" | "no-notice" | "refused" | "unanswered";
}

/** The other reasons look at the finished plan, which the dispatcher did not have when it answered. */
const holdsForEveryPlan = (left: LeftOut): left is LeftOut & Refusal =>
  left.reason === "too-big" || left.reason === "unreachable" || left.reason === "no-shift";

/** Whether its window closes by the first decision that knows of it, so that only a vehicle on the spot could serve it. */
export function hasNoNotice(request: Passenger | Parcel, every = 1): boolean {
  const { latest } = "window" in request ? request.window : request.pickupWindow;
  return request.booked !== undefined && turnOf(request.booked, every) * every >= latest;
}

/** A reason for each request that a replay left out. `every` is as the replay had it. */
export function explainRefusals(
  instance: Instance,
  replayed: Pick<Replay, "routes" | "interruptedAt">,
  every = 1,
): { readonly rides: Refusal[]; readonly parcels: Refusal[] } {
  const day = withAllOptional(instance);
  const lastDecision = (replayed.interruptedAt ?? Infinity) - every;
  const explain = (leftOut: readonly LeftOut[], requests: readonly (Passenger | Parcel)[]): Refusal[] =>
    leftOut.map((left) => {
      if (holdsForEveryPlan(left)) return left;
      const request = requests[left.request];
      const [reason, message]: [Refusal["reason"], string] =
        (request.booked ?? -Infinity) > lastDecision
          ? ["unanswered", "unanswered: the replay was stopped before it was booked"]
          : hasNoNotice(request, every)
            ? ["no-notice", "no notice: the first decision that knew of it had no time left to reach it"]
            : ["refused", "refused: the dispatcher turned it down when it was booked"];
      return { ...left, reason, gain: null, message };
    });
  return {
    rides: explain(explainTurnedDown(day, replayed), day.passengers),
    parcels: explain(explainLeftOut(day, replayed), day.parcels),
  };
}
