import type { Instance, Parcel, Passenger } from "./instance.js";
import { distance } from "./travel.js";

/** c: the cost of driving from one location to another; infinite without a road, even where driving is free. */
export function arcCost(instance: Instance, from: number, to: number): number {
  const km = distance(instance, from, to);
  return km === Infinity ? km : instance.fares.costPerKm * km;
}

/** What a passenger pays. */
export function passengerFare(instance: Instance, { from, to, fare }: Passenger): number {
  return fare ?? instance.fares.passengerBase + instance.fares.passengerPerKm * distance(instance, from, to);
}

/** φ: a passenger's fare less the cost of driving the ride. */
export function passengerRevenue(instance: Instance, passenger: Passenger): number {
  return passengerFare(instance, passenger) - arcCost(instance, passenger.from, passenger.to);
}

/** θ: what a parcel pays. Without a direct road there are no kilometres to charge for. */
export function parcelRevenue(instance: Instance, { from, to, fare }: Parcel): number {
  if (fare !== undefined) return fare;
  const km = distance(instance, from, to);
  return instance.fares.parcelBase + (km === Infinity ? 0 : instance.fares.parcelPerKm * km);
}
