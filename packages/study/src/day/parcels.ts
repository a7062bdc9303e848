import { distance, InputError, type Instance, type Parcel } from "@sarp/model";
import { STUDY_DEFAULTS, type StudyOptions } from "../options.js";
import { mean } from "../statistics.js";
import { pick, type Random, stream } from "./random.js";
import type { Terms } from "./terms.js";

const DAY = 1440;
/** More would match the wanted length better, and more often copy a ride. */
const DESTINATIONS_TRIED = 24;
const MOST_PICKUPS_TRIED = 200;

/** One draw's parcels for the greatest volume. A lesser volume takes the first of them, so that its curve is smooth. */
export function drawParcels(terms: Terms, options: StudyOptions, draw: number): Parcel[] {
  const { day, volumes } = terms;
  const count = volumes[volumes.length - 1];
  const random = stream(options.seed ?? STUDY_DEFAULTS.seed, "parcels", draw);
  if (day.parcels.length === 0) return makeUp(terms, options, count, random);
  const keyed = day.parcels.map((parcel) => ({ parcel, key: random() })).sort((a, b) => a.key - b.key);
  return keyed.slice(0, count).map(({ parcel }) => parcel);
}

export const lengthsOf = (day: Instance, trips: readonly Pick<Parcel, "from" | "to">[]): number[] =>
  trips.map(({ from, to }) => distance(day, from, to)).filter((km) => km > 0 && km < Infinity);

/** The minute at which the day of the middle ride begins. */
function midnightOf({ passengers }: Instance): number {
  const times = passengers.map(({ window }) => window.earliest).sort((a, b) => a - b);
  return Math.floor(times[(times.length - 1) >> 1] / DAY) * DAY;
}

function makeUp({ day, parcelServiceTime }: Terms, options: StudyOptions, count: number, random: Random): Parcel[] {
  const { parcelHours: hours = STUDY_DEFAULTS.parcelHours, dueWithin = STUDY_DEFAULTS.dueWithin, parcelKm } = options;
  const lengths = lengthsOf(day, day.passengers);
  if (lengths.length === 0 && count > 0)
    throw new InputError("every ride ends where it starts, so there are no trips to model parcels on");
  const stretch = parcelKm === undefined ? 1 : parcelKm / mean(lengths);
  const opening = midnightOf(day) + hours.earliest;
  return Array.from({ length: count }, (_, index) => {
    const earliest = opening + Math.round(random() * (hours.latest - hours.earliest));
    const window = { earliest, latest: earliest + dueWithin };
    return {
      id: `made-up-${index + 1}`,
      ...tripOf(day, stretch * pick(lengths, random), random),
      pickupWindow: window,
      deliveryWindow: window,
      size: 1,
      serviceTime: parcelServiceTime,
      ...(options.rules?.requiredParcels && { required: true }),
    };
  });
}

/** From one ride's pickup to another's drop-off, about `km` away. The copy of a ride would travel for nothing. */
function tripOf(day: Instance, km: number, random: Random): Pick<Parcel, "from" | "to"> {
  const { passengers } = day;
  for (let tries = 0; tries < MOST_PICKUPS_TRIED; tries++) {
    const ride = pick(passengers, random);
    let best = { to: -1, error: Infinity };
    for (let tried = 0; tried < DESTINATIONS_TRIED; tried++) {
      const other = pick(passengers, random);
      const length = distance(day, ride.from, other.to);
      const error = Math.abs(length - km);
      if (other !== ride && length > 0 && error < best.error) best = { to: other.to, error };
    }
    if (best.to >= 0) return { from: ride.from, to: best.to };
  }
  throw new InputError("there are too few rides between different places to model parcels on");
}
