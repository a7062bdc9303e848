import type { Instance, VehicleProgress } from "@sarp/model";
import { type Call, SLACK } from "./job.js";
import type { Place, Roads } from "./roads.js";
import type { Tour } from "./tour.js";

/** A vehicle after the stops that it has set off for, and what a policy now has in mind for it. */
export class Car {
  readonly place: Place;
  readonly end: Place | undefined;
  readonly isBegun: boolean;
  readonly dueAt: number;
  /** A shift that has begun is limited by `dueAt` alone. */
  readonly maxDuration: number;
  readonly capacity: number;
  readonly load: number;
  /** Still to be paid if it gets any work. */
  readonly fixedCost: number;
  /** Not before the present decision. A first value that is no integer spares V8 a change of layout. */
  freeAt = 0.5;

  constructor(
    readonly progress: VehicleProgress,
    /** As the dispatcher has them. */
    readonly planned: readonly Call[],
    public tour: Tour,
    instance: Instance,
    roads: Roads,
  ) {
    const { end, maxDuration, capacity = Infinity, fixedCost } = instance.vehicles[progress.vehicle];
    this.place = roads.placeAt(progress.location);
    this.end = end === undefined ? undefined : roads.placeAt(end);
    this.isBegun = progress.driven.length > 0;
    this.dueAt = progress.dueAt + SLACK;
    this.maxDuration = this.isBegun ? Infinity : maxDuration + SLACK;
    this.capacity = capacity + SLACK;
    this.load = progress.driven.at(-1)?.load ?? 0;
    this.fixedCost = this.isBegun ? 0 : fixedCost;
  }
}
