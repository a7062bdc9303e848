import { completeLog } from "@sarp/generator";
import { InputError, type Instance, tripKm } from "@sarp/model";
import { counted, grouped } from "@sarp/plot";
import type { SettingName, Settings } from "../state/settings.js";
import { withPlaces } from "../words/plain.js";
import { completeOptionsOf } from "./options.js";

const SETTINGS_OF_OPTIONS: Readonly<Record<string, SettingName>> = {
  parcels: "madeUpParcels",
  vehicles: "madeUpVehicles",
  lambda: "madeUpLambda",
  seed: "madeUpSeed",
  parcelWindow: "madeUpWindow",
};

/** A log with made-up parcels if it has none, and made-up vehicles if it has none; and what to say of them. */
export function makeUp(log: Instance, settings: Settings): { instance: Instance; notes: string[] } {
  const [hasParcels, hasFleet] = [log.parcels.length > 0, log.vehicles.length > 0];
  if (hasParcels && hasFleet) return { instance: log, notes: [] };
  const unneeded = { ...(hasParcels && { madeUpParcels: "0" }), ...(hasFleet && { madeUpVehicles: "" }) };
  const completed = complete(log, { ...settings, ...unneeded });
  const instance = hasParcels || hasFleet ? joined(log, completed) : completed;
  const { passengers, parcels, vehicles } = instance;
  const made = [!hasParcels && counted(parcels.length, "parcel"), !hasFleet && counted(vehicles.length, "vehicle")];
  const notes = [`Made up: ${made.filter(Boolean).join(" and ")}.`];
  if (hasParcels || parcels.length === 0) return { instance, notes };
  const meanKm = (trips: readonly { readonly from: number; readonly to: number }[]): string =>
    grouped(trips.reduce((sum, trip) => sum + tripKm(instance, trip), 0) / trips.length, 1);
  const lengths = `A parcel goes ${meanKm(parcels)} km on average, and a ride ${meanKm(passengers)} km.`;
  const caveat = "What parcels add rests on that, and on their fares under “Fares and costs”.";
  return { instance, notes: [...notes, `${lengths} ${caveat}`] };
}

function complete(log: Instance, settings: Settings): Instance {
  const bookings = { logged: log.passengers.some(({ booked }) => booked !== undefined) || undefined };
  const options = { ...completeOptionsOf(settings, log.passengers.length), bookings };
  try {
    // Completing replaces the fleet, so no ride can stay fixed to a vehicle of it.
    return completeLog({ ...log, passengers: log.passengers.map(({ vehicle, ...ride }) => ride) }, options);
  } catch (error) {
    throw error instanceof InputError ? withPlaces(error, SETTINGS_OF_OPTIONS) : error;
  }
}

/** Completing renumbers the locations, but all that it makes lies at the rides' ends, and those lead back. */
function joined(log: Instance, completed: Instance): Instance {
  const own: number[] = [];
  completed.passengers.forEach(({ from, to }, ride) => {
    [own[from], own[to]] = [log.passengers[ride].from, log.passengers[ride].to];
  });
  if (log.vehicles.length > 0) {
    const parcels = completed.parcels.map((parcel) => ({ ...parcel, from: own[parcel.from], to: own[parcel.to] }));
    return { ...log, name: `${log.name} with made-up parcels`, parcels };
  }
  const vehicles = completed.vehicles.map(({ start, end, ...vehicle }) => ({
    ...vehicle,
    start: own[start],
    ...(end !== undefined && { end: own[end] }),
  }));
  return { ...log, name: `${log.name} with made-up vehicles`, vehicles };
}
