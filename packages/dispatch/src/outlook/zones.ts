import type { Place, Roads } from "../state/roads.js";

const RADIUS_IN_MINUTES = 2.6;
/** Beyond this, zones grow wider instead, which bounds the time that a large map takes. */
const MOST_ZONES = 1200;

/** Groups places by travel time alone, so that it works on any metric or matrix. Zone 0 stands for nowhere known. */
export class Zones {
  /** That of zone k is at k − 1. */
  readonly centres: Place[] = [];

  constructor(private readonly roads: Roads) {}

  get count(): number {
    return this.centres.length + 1;
  }

  locate(place: Place): void {
    if (place.zone > 0) return;
    const { centres, roads } = this;
    let nearest = centres.length < MOST_ZONES ? RADIUS_IN_MINUTES : Infinity;
    for (let index = 0; index < centres.length; index++) {
      const minutes = roads.minutesBetween(place, centres[index]);
      if (minutes > nearest) continue;
      nearest = minutes;
      place.zone = index + 1;
    }
    if (place.zone === 0) place.zone = centres.push(place);
  }
}
