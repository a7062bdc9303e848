import { checkPlan, type Instance, type Plan, type StopKind, type TimeWindow } from "@sarp/model";

/**
 * Draws the limits in until this plan passes them by `excess`: windows, shifts and capacities; with an odd seed, only
 * some. Within the checker's tolerance the plan stays valid, and so an optimal one stays optimal.
 */
export function withTightLimits(instance: Instance, plan: Plan, excess: number, seed: number): Instance {
  let limits = 0;
  const tight = (limit: number, used: number): number =>
    used > excess && (seed % 2 === 0 || (seed + ++limits) % 3 > 0) ? Math.min(limit, used - excess) : limit;
  const closing = (window: TimeWindow, time = 0): TimeWindow => {
    const latest = tight(window.latest, time);
    return { earliest: Math.min(window.earliest, latest), latest };
  };
  const stops = checkPlan(instance, plan).routes.flatMap((route) => route.stops);
  const startOf = (kind: StopKind, request: number): number | undefined =>
    stops.find((stop) => stop.kind === kind && stop.request === request)?.start;
  const narrowed = {
    ...instance,
    passengers: instance.passengers.map((ride, at) => ({
      ...ride,
      window: closing(ride.window, startOf("passenger", at)),
    })),
    parcels: instance.parcels.map((parcel, at) => ({
      ...parcel,
      pickupWindow: closing(parcel.pickupWindow, startOf("pickup", at)),
      deliveryWindow: closing(parcel.deliveryWindow, startOf("delivery", at)),
    })),
  };
  // Earlier windows move the shifts.
  const { routes } = checkPlan(narrowed, plan);
  const vehicles = instance.vehicles.map((vehicle, at) => {
    const route = routes.find((some) => some.vehicle === at);
    if (!route) return vehicle;
    return {
      ...vehicle,
      window: closing(vehicle.window, route.end),
      maxDuration: tight(vehicle.maxDuration, route.end - route.departure),
      capacity: tight(vehicle.capacity ?? 1000, Math.max(...route.stops.map(({ load }) => load))),
    };
  });
  return { ...narrowed, vehicles };
}
