import { findFaults, InputError, type Instance } from "@sarp/model";
import { INSTANCE_FORMAT, INSTANCE_VERSION, instanceSchema } from "./instance-schema.js";
import { assertFormat, conform, locate, parseJson } from "./json-read.js";
import { writeJson } from "./json-write.js";
import { assertCounts } from "./limits.js";

export function readJsonInstance(text: string, name: string, source?: string): Instance {
  const data = parseJson(text, source);
  assertFormat(data, INSTANCE_FORMAT, INSTANCE_VERSION, source);
  const count = (list: string): number => Object(Object(data)[list]).length ?? 0;
  assertCounts({ requests: count("passengers") + count("parcels"), vehicles: count("vehicles") }, source);
  const file = conform(instanceSchema, data, text, source);
  const instance: Instance = {
    name: file.name ?? name,
    travel: file.travel,
    fares: file.fares,
    serviceTime: file.serviceTime,
    locations: file.locations,
    passengers: file.passengers.map(withId),
    parcels: file.parcels.map(withId),
    vehicles: file.vehicles.map(withId),
  };
  const faults = findFaults(instance);
  if (faults.length > 0) throw new InputError(locate(faults, text), source);
  return instance;
}

function withId<Item extends { id?: string | number }>(
  { id, ...rest }: Item,
  index: number,
): Omit<Item, "id"> & { id: string } {
  return { id: String(id ?? index), ...rest };
}

export function writeJsonInstance(instance: Instance): string {
  const { name, travel, fares, serviceTime, locations, passengers, parcels, vehicles } = instance;
  const header = { format: INSTANCE_FORMAT, version: INSTANCE_VERSION };
  return writeJson({ ...header, name, travel, fares, serviceTime, locations, passengers, parcels, vehicles });
}
