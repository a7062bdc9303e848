import { completeLog } from "@sarp/generator";
import { distance, InputError, type Instance } from "@sarp/model";
import { counted, grouped } from "@sarp/plot";
import type { SettingName, Settings } from "../state/settings.js";
import { completeOptionsOf } from "./options.js";

const SETTINGS_OF_OPTIONS: Readonly<Record<string, SettingName>> = {
  parcels: "madeUpParcels",
  vehicles: "madeUpVehicles",
  lambda: "madeUpLambda",
  seed: "madeUpSeed",
  parcelWindow: "madeUpWindow",
};

/** A log's rides with made-up parcels, and with made-up vehicles unless it has its own. */
export function makeUp(log: Instance, settings: Settings): { instance: Instance; note: string } {
  const hasFleet = log.vehicles.length > 0;
  const options = completeOptionsOf(hasFleet ? { ...settings, madeUpVehicles: "" } : settings, log.passengers.length);
  try {
    const instance = hasFleet ? withParcelsOf(completeLog(forAnyFleet(log), options), log) : completeLog(log, options);
    return { instance, note: whatIsMadeUp(instance, hasFleet) };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    throw new InputError(
      error.faults.map((fault) => ({ ...fault, place: SETTINGS_OF_OPTIONS[fault.place ?? ""] ?? fault.place })),
    );
  }
}

const forAnyFleet = (log: Instance): Instance => ({
  ...log,
  passengers: log.passengers.map(({ vehicle, ...ride }) => ride),
});

/** Completing renumbers the locations, but its parcels lie at its rides' ends, and those lead back. */
function withParcelsOf(completed: Instance, log: Instance): Instance {
  const own: number[] = [];
  completed.passengers.forEach(({ from, to }, ride) => {
    [own[from], own[to]] = [log.passengers[ride].from, log.passengers[ride].to];
  });
  const parcels = completed.parcels.map((parcel) => ({ ...parcel, from: own[parcel.from], to: own[parcel.to] }));
  return { ...log, name: `${log.name} with made-up parcels`, parcels };
}

function whatIsMadeUp(instance: Instance, hasFleet: boolean): string {
  const { passengers, parcels, vehicles } = instance;
  const meanKm = (trips: readonly { readonly from: number; readonly to: number }[]): string =>
    grouped(trips.reduce((sum, { from, to }) => sum + distance(instance, from, to), 0) / trips.length, 1);
  const made = `${counted(parcels.length, "parcel")}${hasFleet ? "" : ` and ${counted(vehicles.length, "vehicle")}`}`;
  if (parcels.length === 0) return `Made up: ${made}.`;
  return `Made up: ${made}. A parcel goes ${meanKm(parcels)} km on average, and a ride ${meanKm(passengers)} km. What parcels add rests on these, and on their fares under “Fares and costs”.`;
}
