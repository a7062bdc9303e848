/** Kilometres on a plane, or degrees for the geographic metrics: x is latitude and y is longitude. */
export interface Point {
  readonly x: number;
  readonly y: number;
}

/** Minutes from the start of the day, both ends included. */
export interface TimeWindow {
  readonly earliest: number;
  readonly latest: number;
}

/** What a passenger or a parcel may have of its own. */
export interface RequestTerms {
  /** Minutes at each of its two ends, in place of the instance's. */
  readonly serviceTime?: number;
  /** Minutes at its pickup, in place of either `serviceTime`. */
  readonly pickupServiceTime?: number;
  /** Minutes at its delivery or drop-off, in place of either `serviceTime`. */
  readonly deliveryServiceTime?: number;
  /** The only vehicle that may serve it, as a position in the instance's vehicles. */
  readonly vehicle?: number;
  /** The minute at which it becomes known; from the start when absent. `solve` plans with hindsight, and ignores it. */
  readonly booked?: number;
}

/** A ride without detour. `from` and `to` are location numbers. */
export interface Passenger extends RequestTerms {
  readonly id: string;
  readonly from: number;
  readonly to: number;
  /** When boarding may start. */
  readonly window: TimeWindow;
  /** What this passenger pays, in place of the base and per-km fares. */
  readonly fare?: number;
  /** Whether the ride may be turned down; it then pays nothing. */
  readonly optional?: boolean;
  /** How long its trip takes, without the service times, in place of what the metric or matrix gives. */
  readonly minutes?: number;
  /** How long its trip is, in place of what the metric or matrix gives. It sets the fare and the cost, not the time. */
  readonly km?: number;
}

/** A delivery. `from` and `to` are location numbers. */
export interface Parcel extends RequestTerms {
  readonly id: string;
  readonly from: number;
  readonly to: number;
  readonly pickupWindow: TimeWindow;
  readonly deliveryWindow: TimeWindow;
  /** In the unit of the vehicles' capacities. */
  readonly size: number;
  /** What this parcel pays, in place of the base and per-km fares. */
  readonly fare?: number;
  /** Whether every plan must carry it. */
  readonly required?: boolean;
}

export interface Vehicle {
  readonly id: string;
  /** The location it leaves from. */
  readonly start: number;
  /** The location it drives to after its last stop, if it has any stops. Without one it finishes at that stop. */
  readonly end?: number;
  /** It leaves, and finishes, inside this window. */
  readonly window: TimeWindow;
  /** The longest shift, from departure until it finishes. */
  readonly maxDuration: number;
  /** The total parcel size it holds at once; no limit when absent. */
  readonly capacity?: number;
  /** Paid only if it serves something. */
  readonly fixedCost: number;
}

export interface Fares {
  /** γ1 */
  readonly passengerBase: number;
  /** μ1 */
  readonly passengerPerKm: number;
  /** γ2 */
  readonly parcelBase: number;
  /** μ2 */
  readonly parcelPerKm: number;
  /** μ3 */
  readonly costPerKm: number;
}

export type MetricName = "euclidean" | "euclidean-floor1" | "grubhub" | "manhattan-km" | "haversine";

/** Distances that follow from coordinates. */
export interface MetricTravel {
  readonly metric: MetricName;
  /** ν, in km/h. */
  readonly speed: number;
  /** Multiplies every distance, to stand for roads; 1 when absent. */
  readonly detour?: number;
}

/**
 * Given distances, as `distances[from][to]`. They may be asymmetric and break the triangle inequality.
 * `Infinity`, in both matrices, is a leg that cannot be driven.
 */
export interface MatrixTravel {
  readonly metric: "matrix";
  /** ν, in km/h; used when there are no durations. */
  readonly speed: number;
  readonly distances: readonly (readonly number[])[];
  readonly durations?: readonly (readonly number[])[];
  /** Whether the locations are latitudes and longitudes. It matters only to maps. */
  readonly geographic?: boolean;
}

export type Travel = MetricTravel | MatrixTravel;

/** How parcels and rides may mix in one route; see `CARRIAGE_RULES`. */
export type Carriage = "free" | "apart" | "dedicated" | "across" | "attached";

/** At minute `at` the clocks on the wall move `by` minutes: −60 when they go back an hour. */
export interface ClockChange {
  readonly at: number;
  readonly by: number;
}

/** A whole problem, in kilometres, minutes and one currency. */
export interface Instance {
  readonly name: string;
  readonly travel: Travel;
  readonly fares: Fares;
  /** Minutes at each stop. A passenger takes it twice: to board and to leave. */
  readonly serviceTime: number;
  /** Coordinates by location number. With a matrix they may be left empty. */
  readonly locations: readonly Point[];
  readonly passengers: readonly Passenger[];
  readonly parcels: readonly Parcel[];
  readonly vehicles: readonly Vehicle[];
  /** `free` when absent. */
  readonly carriage?: Carriage;
  /** Minutes are those that elapse. These matter only to the clock times that are shown. */
  readonly clockChanges?: readonly ClockChange[];
}
