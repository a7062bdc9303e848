import type { Instance, Parcel, Passenger } from "./instance.js";
import { distance, tripKm } from "./travel.js";

/** c: the cost of driving from one location to another; infinite without a road, even where driving is free. */
export function arcCost(instance: Instance, from: number, to: number): number {
  const km = distance(instance, from, to);
  return km === Infinity ? km : instance.fares.costPerKm * km;
}

/** What a passenger pays. */
export function passengerFare(instance: Instance, passenger: Passenger): number {
  return passenger.fare ?? instance.fares.passengerBase + instance.fares.passengerPerKm * tripKm(instance, passenger);
}

/** φ: a passenger's fare less the cost of driving the ride. */
export function passengerRevenue(instance: Instance, passenger: Passenger): number {
  return passengerFare(instance, passenger) - instance.fares.costPerKm * tripKm(instance, passenger);
}

/** θ: what a parcel pays. Without a direct road there are no kilometres to charge for. */
export function parcelRevenue(instance: Instance, { from, to, fare }: Parcel): number {
  if (fare !== undefined) return fare;
  const km = distance(instance, from, to);
  return instance.fares.parcelBase + (km === Infinity ? 0 : instance.fares.parcelPerKm * km);
}
