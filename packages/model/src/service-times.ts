import type { Instance, RequestTerms } from "./instance.js";

/** Minutes at the two ends of a request. A ride's delivery is its drop-off. */
export interface ServiceTimes {
  readonly pickup: number;
  readonly delivery: number;
}

/** For each end, the request's time for that end, or else its time for both, or else the instance's. */
export function serviceTimesOf(instance: Pick<Instance, "serviceTime">, request: RequestTerms): ServiceTimes {
  const { serviceTime = instance.serviceTime } = request;
  return { pickup: request.pickupServiceTime ?? serviceTime, delivery: request.deliveryServiceTime ?? serviceTime };
}
