import { parcelRevenue, passengerFare } from "./fares.js";
import type { Instance } from "./instance.js";
import type { ScheduledRoute } from "./schedule.js";
import { tripKm } from "./travel.js";

/** Profit is the two fares less the three costs. */
export interface Breakdown {
  readonly passengerFares: number;
  readonly parcelFares: number;
  /** Driving with a passenger aboard. */
  readonly rideCost: number;
  /** All other driving. */
  readonly connectionCost: number;
  readonly fixedCost: number;
  readonly rideKm: number;
  readonly connectionKm: number;
}

/** Adds up the routes of used vehicles. */
export function breakDown(instance: Instance, routes: readonly ScheduledRoute[]): Breakdown {
  let [passengerFares, parcelFares, fixedCost, rideKm, connectionKm] = [0, 0, 0, 0, 0];
  for (const { vehicle, stops, kmToEnd = 0 } of routes) {
    connectionKm += kmToEnd;
    fixedCost += instance.vehicles[vehicle].fixedCost;
    for (const { kind, request, km } of stops) {
      connectionKm += km;
      if (kind === "pickup") parcelFares += parcelRevenue(instance, instance.parcels[request]);
      if (kind === "passenger") {
        const passenger = instance.passengers[request];
        passengerFares += passengerFare(instance, passenger);
        rideKm += tripKm(instance, passenger);
      }
    }
  }
  const { costPerKm } = instance.fares;
  const [rideCost, connectionCost] = [costPerKm * rideKm, costPerKm * connectionKm];
  return { passengerFares, parcelFares, rideCost, connectionCost, fixedCost, rideKm, connectionKm };
}

export function profitOf({ passengerFares, parcelFares, rideCost, connectionCost, fixedCost }: Breakdown): number {
  return passengerFares + parcelFares - rideCost - connectionCost - fixedCost;
}

/** The breakdown as labelled lines that add up to the profit. */
export function itemise(breakdown: Breakdown): { readonly label: string; readonly amount: number }[] {
  return [
    { label: "Passenger fares", amount: breakdown.passengerFares },
    { label: "Parcel fares", amount: breakdown.parcelFares },
    { label: `Driving on rides, ${breakdown.rideKm.toFixed(1)} km`, amount: 0 - breakdown.rideCost },
    { label: `Driving between stops, ${breakdown.connectionKm.toFixed(1)} km`, amount: 0 - breakdown.connectionCost },
    { label: "Fixed costs", amount: 0 - breakdown.fixedCost },
  ];
}
