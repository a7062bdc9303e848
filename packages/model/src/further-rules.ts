import { InputError } from "./input-error.js";
import type { Instance, Parcel, Passenger } from "./instance.js";
import { serviceTimesOf } from "./service-times.js";

/** The rules beyond the paper's problem. Each is off unless an instance uses it. */
export type FurtherRule =
  "carriage" | "ends" | "optional-rides" | "required-parcels" | "service-times" | "fixed-vehicles" | "own-trips";

const someRequest = ({ passengers, parcels }: Instance, has: (request: Passenger | Parcel) => boolean): boolean =>
  passengers.some(has) || parcels.some(has);

const RULES: Readonly<Record<FurtherRule, readonly [words: string, isUsedBy: (instance: Instance) => boolean]>> = {
  carriage: ["a carriage rule", ({ carriage = "free" }) => carriage !== "free"],
  ends: ["vehicles that return or have an end", ({ vehicles }) => vehicles.some(({ end }) => end !== undefined)],
  "optional-rides": ["optional rides", ({ passengers }) => passengers.some(({ optional }) => optional)],
  "required-parcels": ["required parcels", ({ parcels }) => parcels.some(({ required }) => required)],
  "service-times": [
    "requests' own service times",
    (instance) =>
      someRequest(instance, (request) => {
        const { pickup, delivery } = serviceTimesOf(instance, request);
        return pickup !== instance.serviceTime || delivery !== instance.serviceTime;
      }),
  ],
  "fixed-vehicles": [
    "requests with a fixed vehicle",
    (instance) => someRequest(instance, ({ vehicle }) => vehicle !== undefined),
  ],
  "own-trips": [
    "rides' own minutes and kilometres",
    ({ passengers }) => passengers.some(({ minutes, km }) => minutes !== undefined || km !== undefined),
  ],
};

export function furtherRulesOf(instance: Instance): FurtherRule[] {
  return (Object.keys(RULES) as FurtherRule[]).filter((rule) => RULES[rule][1](instance));
}

export function describeFurtherRule(rule: FurtherRule): string {
  return RULES[rule][0];
}

/**
 * For a method or format, here `who`, that knows only some further rules. It lists those, so that a rule added later is
 * refused by name and never ignored.
 */
export function assertHonoured(instance: Instance, who: string, honoured: readonly FurtherRule[], advice = ""): void {
  const others = furtherRulesOf(instance).filter((rule) => !honoured.includes(rule));
  if (others.length > 0)
    throw new InputError(`${who} cannot honour ${others.map(describeFurtherRule).join(", or ")}${advice}`);
}
