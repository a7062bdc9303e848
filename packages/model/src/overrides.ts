import { InputError } from "./input-error.js";
import type { Fares, Instance, MetricName, Travel } from "./instance.js";

/** Rules to solve an instance under, in place of its own. */
export interface Overrides {
  /** Keeps only this many vehicles, from the front of the list. */
  readonly vehicles?: number;
  readonly maxDuration?: number;
  readonly capacity?: number;
  readonly fixedCost?: number;
  /** Replaces a matrix too. */
  readonly metric?: MetricName;
  readonly detour?: number;
  readonly speed?: number;
  readonly serviceTime?: number;
  readonly fares?: Partial<Fares>;
}

/** A copy of the instance under other rules. What is left undefined stays as it is. */
export function withOverrides(instance: Instance, overrides: Overrides): Instance {
  const listed = instance.vehicles.length;
  const { vehicles = listed, maxDuration, capacity, fixedCost, serviceTime = instance.serviceTime } = overrides;
  if (!Number.isInteger(vehicles) || vehicles < 0 || vehicles > listed) {
    throw new InputError(`${vehicles} vehicles were asked for, but the instance lists ${listed}`);
  }
  const vehicleRules = defined({ maxDuration, capacity, fixedCost });
  return {
    ...instance,
    travel: overrideTravel(instance, overrides),
    fares: { ...instance.fares, ...defined(overrides.fares ?? {}) },
    serviceTime,
    vehicles: instance.vehicles.slice(0, vehicles).map((vehicle) => ({ ...vehicle, ...vehicleRules })),
  };
}

function overrideTravel({ travel, locations }: Instance, { metric, detour, speed }: Overrides): Travel {
  if (travel.metric !== "matrix") return { ...travel, ...defined({ metric, detour, speed }) };
  if (metric !== undefined) {
    if (locations.length === 0) throw new InputError(`the metric ${metric} needs coordinates; there is only a matrix`);
    return { metric, speed: speed ?? travel.speed, ...defined({ detour }) };
  }
  if (detour !== undefined) throw new InputError("a detour factor does not apply to a matrix of distances");
  if (speed !== undefined && travel.durations) throw new InputError("a speed does not apply to a matrix of durations");
  return { ...travel, ...defined({ speed }) };
}

function defined<Values extends object>(values: Values): Partial<Values> {
  return Object.fromEntries(Object.entries(values).filter(([, value]) => value !== undefined)) as Partial<Values>;
}
