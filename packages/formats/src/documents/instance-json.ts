import {
  findFaults,
  furtherRulesOf,
  type Instance,
  type MatrixTravel,
  type RequestTerms,
  type Travel,
} from "@sarp/model";
import { assertCounts } from "../basics/limits.js";
import type { Content } from "../bytes/decode.js";
import { readLegs } from "../json/legs.js";
import { type JsonFile, parseJson } from "../json/parse.js";
import { assertFormat, conform, located } from "../json/read.js";
import { writeJson } from "../json/write.js";
import { INSTANCE_FORMAT, INSTANCE_VERSION, instanceSchema } from "./instance-schema.js";

export function readJsonInstance(content: Content, name: string, source?: string): Instance {
  const json = parseJson(content, source);
  assertFormat(json, INSTANCE_FORMAT, INSTANCE_VERSION);
  const count = (list: string): number => Object(Object(json.data)[list]).length ?? 0;
  assertCounts({ requests: count("passengers") + count("parcels"), vehicles: count("vehicles") }, source);
  const matrices = takeMatrices(json);
  const file = conform(instanceSchema, json);
  const instance: Instance = {
    name: file.name ?? name,
    travel: { ...file.travel, ...matrices } as Travel,
    fares: file.fares,
    serviceTime: file.serviceTime,
    ...(file.carriage && { carriage: file.carriage }),
    ...(file.clockChanges && { clockChanges: file.clockChanges }),
    locations: file.locations,
    passengers: file.passengers.map(withId),
    parcels: file.parcels.map(withId),
    vehicles: file.vehicles.map(withId),
  };
  const faults = findFaults(instance);
  if (faults.length > 0) throw located(faults, json);
  return instance;
}

/** Leaves empty lists in their place for the schema. */
function takeMatrices(json: JsonFile): Partial<MatrixTravel> {
  const travel = Object(Object(json.data).travel);
  const names = ["distances", "durations"].filter((name) => travel.metric === "matrix" && Array.isArray(travel[name]));
  return Object.fromEntries(
    names.map((name) => {
      const legs = readLegs(travel[name], ["travel", name], json);
      travel[name] = [];
      return [name, legs];
    }),
  );
}

function withId<Item extends { id?: string | number }>(
  { id, ...rest }: Item,
  index: number,
): Omit<Item, "id"> & { id: string } {
  return { id: String(id ?? index), ...rest };
}

/** The lowest that holds the instance, so that earlier releases open all that they can. */
function versionFor(instance: Instance): number {
  const { travel, passengers, parcels } = instance;
  const someHas = (key: keyof RequestTerms): boolean =>
    [passengers, parcels].some((list) => list.some((request) => request[key] !== undefined));
  if (instance.clockChanges || someHas("pickupServiceTime") || someHas("deliveryServiceTime") || someHas("booked"))
    return 3;
  const rules = furtherRulesOf(instance);
  if (rules.includes("own-trips")) return 3;
  // JSON writes Infinity as null.
  const lacksRoads = travel.metric === "matrix" && travel.distances.some((row) => row.includes(Infinity));
  return lacksRoads || rules.length > 0 || someHas("serviceTime") ? 2 : 1;
}

export function writeJsonInstance(instance: Instance): string {
  const { name, travel, fares, serviceTime, carriage = "free", clockChanges, locations, vehicles } = instance;
  const passengers = instance.passengers.map((one) => (one.optional === false ? { ...one, optional: undefined } : one));
  const parcels = instance.parcels.map((one) => (one.required === false ? { ...one, required: undefined } : one));
  const header = { format: INSTANCE_FORMAT, version: versionFor(instance) };
  const rules = { fares, serviceTime, ...(carriage !== "free" && { carriage }), clockChanges };
  return writeJson({ ...header, name, travel, ...rules, locations, passengers, parcels, vehicles });
}
