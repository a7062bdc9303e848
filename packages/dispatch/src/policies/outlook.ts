import type { Job } from "./job.js";
import type { Place, Roads } from "./roads.js";
import { P } from "./tune.js";

const STEP = 10;
const STEPS = 56;

/** A ride that was booked lately, and how the fleet stood to it. */
interface Sample {
  readonly at: number;
  readonly revenue: number;
  readonly minutes: number;
  readonly to: number;
  /** The zones from which a car would have been in time, with what the way costs and takes. */
  readonly zones: number[];
  readonly costs: number[];
  readonly ways: number[];
  /** Where its car came from, and at what cost; −1 if it was refused. */
  readonly rival: number;
  readonly rivalCost: number;
  readonly rivalWay: number;
}

export class Outlook {
  private readonly centres: (Place | undefined)[] = [undefined];
  private samples: Sample[] = [];
  private values = new Float64Array(STEPS + 2);
  private known = 1;
  private readonly most = new Float64Array(STEPS + 2);
  private since = Infinity;
  private renewedAt = -Infinity;

  constructor(
    private readonly roads: Roads,
    private readonly costPerKm: number,
  ) {}

  valueOf({ zone }: Place, minutes: number): number {
    return this.at(zone < this.known ? zone : 0, minutes);
  }

  mostOf(minutes: number): number {
    return this.most[Math.max(0, Math.min(STEPS, Math.ceil(minutes / STEP)))];
  }

  private at(zone: number, minutes: number): number {
    if (minutes <= 0) return 0;
    const steps = Math.min(STEPS, minutes / STEP);
    const whole = steps | 0;
    const low = this.values[zone * (STEPS + 2) + whole];
    return low + (steps - whole) * (this.values[zone * (STEPS + 2) + whole + 1] - low);
  }

  locate(place: Place): void {
    if (place.zone > 0) return;
    const { centres, roads } = this;
    let nearest = P.zone;
    for (let zone = 1; zone < centres.length; zone++) {
      const centre = centres[zone] as Place;
      const minutes = roads.minutes(place, centre, roads.km(place, centre));
      if (minutes > nearest) continue;
      nearest = minutes;
      place.zone = zone;
    }
    if (place.zone === 0) place.zone = centres.push(place) - 1;
  }

  record({ first: ride, car }: Job, now: number): void {
    const { centres, roads, costPerKm } = this;
    this.since = Math.min(this.since, now);
    const [zones, costs, ways]: number[][] = [[], [], []];
    for (let zone = 1; zone < centres.length; zone++) {
      const centre = centres[zone] as Place;
      const km = roads.km(centre, ride.entry);
      const minutes = roads.minutes(centre, ride.entry, km);
      if (now + minutes > ride.latest) continue;
      zones.push(zone);
      costs.push(km * costPerKm);
      ways.push(minutes);
    }
    const position = car ? car.calls.indexOf(ride) : 0;
    const from = position > 0 ? car?.calls[position - 1].exit : car?.place;
    const km = from ? roads.km(from, ride.entry) : 0;
    const rival = {
      rival: from?.zone ?? -1,
      rivalCost: km * costPerKm,
      rivalWay: from ? roads.minutes(from, ride.entry, km) : 0,
    };
    this.samples.push({
      at: now,
      revenue: ride.revenue,
      minutes: ride.duration,
      to: ride.exit.zone,
      zones,
      costs,
      ways,
      ...rival,
    });
  }

  renew(now: number): void {
    if (now - this.renewedAt < (P.renew ?? 5)) return;
    this.renewedAt = now;
    this.samples = this.samples.filter(({ at }) => now - at < 2 * P.memory);
    const count = this.centres.length;
    this.known = count;
    const width = STEPS + 2;
    const values = new Float64Array(count * width);
    this.values = values;
    const span = Math.max(15, Math.min(now - this.since, 2 * P.memory));
    const total = P.memory * (1 - Math.exp(-span / P.memory));
    const weights = this.samples.map(({ at }) => (P.scale * STEP * Math.exp((at - now) / P.memory)) / total);
    const sum = new Float64Array(count);
    const mass = new Float64Array(count);
    const own = new Float64Array(count);
    for (let step = 1; step <= STEPS; step++) {
      const left = step * STEP;
      const fade = Math.exp(-left / (P.horizon ?? 1e9));
      sum.fill(0);
      mass.fill(0);
      for (let zone = 0; zone < count; zone++)
        own[zone] = values[zone * width + step] = values[zone * width + step - 1];
      let mean = 0;
      let all = 1e-9;
      for (let index = 0; index < weights.length; index++) {
        const { revenue, minutes, to, zones, costs, rival, rivalCost } = this.samples[index];
        const weight = weights[index] * fade;
        if (zones.length === 0) continue;
        mean += weight * own[to];
        all += weight;
        if (minutes > left) continue;
        const served = revenue + this.at(to, left - minutes - (P.way ?? 4));
        const target = rival < 0 ? served : Math.min(served, rivalCost + own[rival]);
        for (let near = 0; near < zones.length; near++) {
          const zone = zones[near];
          const surplus = target - costs[near] - own[zone];
          if (surplus <= 0) continue;
          sum[zone] += weight * surplus;
          mass[zone] += weight;
        }
      }
      let most = 0;
      for (let zone = 0; zone < count; zone++) {
        const value =
          own[zone] + sum[zone] / (1 + mass[zone] * (P.damp ?? 1)) + STEP * P.mixing * (mean / all - own[zone]);
        values[zone * width + step] = value;
        values[zone * width + step + 1] = value;
        most = Math.max(most, value);
      }
      this.most[step] = most;
    }
  }
}
