import { CARRIAGE_RULES } from "./carriage.js";
import { InputError } from "./input-error.js";
import type { Instance } from "./instance.js";
import type { Stop } from "./plan.js";
import { visitOf } from "./visit.js";

interface InRoute {
  /** The position, from 0, in the plan's routes. */
  readonly route: number;
  readonly vehicle: number;
}

interface AtStop extends InRoute {
  /** The position, from 0, in the route's stops. */
  readonly position: number;
  readonly stop: Stop;
}

/** A broken rule. `excess` is in minutes, or in parcel size for `over-capacity`. */
export type Violation =
  | (InRoute & { readonly type: "unknown-vehicle" | "repeated-vehicle" })
  | (InRoute & { readonly type: "ends-late" | "shift-too-long"; readonly excess: number })
  | (AtStop & { readonly type: "unknown-request" | "repeated-stop" | "not-aboard" | "not-delivered" })
  | (AtStop & { readonly type: "no-road" })
  | (AtStop & { readonly type: "late" | "over-capacity"; readonly excess: number })
  | (AtStop & { readonly type: "sets-off-early" | "not-yet-booked"; readonly excess: number })
  | (InRoute & { readonly type: "sets-off-early-for-end"; readonly excess: number })
  | (AtStop & { readonly type: "carriage" | "wrong-vehicle" })
  | (InRoute & { readonly type: "carriage-unfinished" | "no-road-to-end" })
  | { readonly type: "parcel-unserved"; readonly request: number }
  | { readonly type: "passenger-unserved"; readonly request: number };

/** One sentence that names the place in the plan and the rule. */
export function describeViolation(instance: Instance, violation: Violation): string {
  if (violation.type === "passenger-unserved") {
    return `passenger ${instance.passengers[violation.request].id} is not served`;
  }
  if (violation.type === "parcel-unserved") {
    return `parcel ${instance.parcels[violation.request].id} is required, and not carried`;
  }
  const place = `routes[${violation.route}]${"stop" in violation ? `.stops[${violation.position}]` : ""}`;
  return `${place}: ${cause(instance, violation)}`;
}

/** For a plan that a user gave: throws an `InputError` with a fault for each violation, if there are any. */
export function assertNone(instance: Instance, violations: readonly Violation[], source?: string): void {
  const faults = violations.map((violation) => ({ cause: describeViolation(instance, violation) }));
  if (faults.length > 0) throw new InputError(faults, source);
}

function cause(instance: Instance, violation: Extract<Violation, InRoute>): string {
  const vehicle = `vehicle ${instance.vehicles[violation.vehicle]?.id}`;
  const excess = "excess" in violation ? Number(violation.excess.toPrecision(4)) : 0;
  switch (violation.type) {
    case "unknown-vehicle":
      return `there is no vehicle ${violation.vehicle}; the instance has ${instance.vehicles.length}, counted from 0`;
    case "repeated-vehicle":
      return `${vehicle} has a route already`;
    case "ends-late":
      return `${vehicle} ends ${excess} min after its window closes`;
    case "shift-too-long":
      return `${vehicle} works ${excess} min more than its longest shift`;
    case "unknown-request":
      return `there is no ${violation.stop.kind} ${violation.stop.request}`;
    case "repeated-stop":
      return `${stopName(instance, violation.stop)} is served twice`;
    case "not-aboard":
      return `${stopName(instance, violation.stop)} comes without its pickup before it on ${vehicle}`;
    case "not-delivered":
      return `${stopName(instance, violation.stop)} has no delivery after it on ${vehicle}`;
    case "no-road":
      return `no road takes ${vehicle} to ${stopName(instance, violation.stop)} from where it is before`;
    case "late":
      return `${vehicle} reaches ${stopName(instance, violation.stop)} ${excess} min late`;
    case "sets-off-early":
      return `${vehicle} sets off for ${stopName(instance, violation.stop)} ${excess} min before it is free`;
    case "not-yet-booked":
      return `${vehicle} sets off for ${stopName(instance, violation.stop)} ${excess} min before that is booked`;
    case "sets-off-early-for-end":
      return `${vehicle} sets off for its end ${excess} min before it is free`;
    case "over-capacity":
      return `${stopName(instance, violation.stop)} puts ${vehicle} ${excess} over its capacity`;
    case "no-road-to-end":
      return `no road takes ${vehicle} from its last stop to its end`;
    case "carriage":
      return `${stopName(instance, violation.stop)} on ${vehicle} breaks ${carriageName(instance)}`;
    case "carriage-unfinished":
      return `the last stops of ${vehicle} break ${carriageName(instance)}`;
    case "wrong-vehicle": {
      const fixed = instance.vehicles[visitOf(instance, violation.stop).vehicle as number];
      return `${stopName(instance, violation.stop)} is fixed to vehicle ${fixed.id}, and not to ${vehicle}`;
    }
  }
}

function carriageName({ carriage = "free" }: Instance): string {
  return `the carriage rule ${carriage}: ${CARRIAGE_RULES[carriage].summary}`;
}

function stopName({ passengers, parcels }: Instance, { kind, request }: Stop): string {
  return kind === "passenger" ? `passenger ${passengers[request].id}` : `the ${kind} of parcel ${parcels[request].id}`;
}
