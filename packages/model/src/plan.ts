export type StopKind = "passenger" | "pickup" | "delivery";

export interface Stop {
  readonly kind: StopKind;
  /** The position, from 0, in the instance's passengers or parcels. */
  readonly request: number;
}

export interface Route {
  /** The position, from 0, in the instance's vehicles. */
  readonly vehicle: number;
  readonly stops: readonly Stop[];
}

export interface Plan {
  readonly routes: readonly Route[];
}
