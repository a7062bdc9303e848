export type StopKind = "passenger" | "pickup" | "delivery";

export interface Stop {
  readonly kind: StopKind;
  /** The position, from 0, in the instance's passengers or parcels. */
  readonly request: number;
}

/** A stop of a route. Without `setsOff`, the vehicle leaves for it as soon as it is free. */
export interface PlannedStop extends Stop {
  /** The minute at which the vehicle leaves for it. */
  readonly setsOff?: number;
  /** Marks a `setsOff` before the booking, which only a plan made with hindsight can have. */
  readonly foreseen?: boolean;
}

export interface Route {
  /** The position, from 0, in the instance's vehicles. */
  readonly vehicle: number;
  readonly stops: readonly PlannedStop[];
  /** The minute at which the vehicle leaves its last stop for its end, if it has one; at once when absent. */
  readonly setsOffForEnd?: number;
}

export interface Plan {
  readonly routes: readonly Route[];
}
