import type { Instance, Parcel, Passenger } from "./instance.js";
import { distance } from "./travel.js";

/** c: the cost of driving from one location to another. */
export function arcCost(instance: Instance, from: number, to: number): number {
  return instance.fares.costPerKm * distance(instance, from, to);
}

/** What a passenger pays. */
export function passengerFare(instance: Instance, { from, to, fare }: Passenger): number {
  return fare ?? instance.fares.passengerBase + instance.fares.passengerPerKm * distance(instance, from, to);
}

/** φ: a passenger's fare less the cost of driving the ride. */
export function passengerRevenue(instance: Instance, passenger: Passenger): number {
  return passengerFare(instance, passenger) - arcCost(instance, passenger.from, passenger.to);
}

/** θ: what a parcel pays. */
export function parcelRevenue(instance: Instance, { from, to, fare }: Parcel): number {
  return fare ?? instance.fares.parcelBase + instance.fares.parcelPerKm * distance(instance, from, to);
}
