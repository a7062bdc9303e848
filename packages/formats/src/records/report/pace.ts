import { KM_IN_UNIT } from "../../basics/lengths.js";
import { median } from "../../basics/median.js";
import type { Pace } from "../../basics/report.js";
import type { Logged } from "./logged.js";
import { type OwnTrip, ownTrip } from "./own-trips.js";
import { DETOURS, isIn, MINUTES, rounded, SPEEDS } from "./plausible.js";

const LEAST_KM = 0.2;
/** A little under 1, as points may be the centres of zones. */
const LEAST_DETOUR = 0.97;

const LENGTHS = [
  ["kilometres", 1],
  ["miles", KM_IN_UNIT.mi],
  ["metres", KM_IN_UNIT.m],
] as const;
const DURATIONS = [
  ["minutes", 1],
  ["seconds", 1 / 60],
  ["milliseconds", 1 / 60_000],
  ["microseconds", 1 / 6e7],
  ["nanoseconds", 1 / 6e10],
] as const;

/** Collects what a log recorded of its rides, beside the kilometres that sarp would count for each. */
export class PaceMeter {
  private readonly counted: number[] = [];
  private readonly logged: Record<keyof Logged, number[]> = {
    minutes: [],
    km: [],
    plainDuration: [],
    plainDistance: [],
  };

  /** `km` is NaN where the ride's places have no position. */
  add(km: number, { minutes, km: driven, plainDuration, plainDistance }: Logged): void {
    this.counted.push(km);
    this.logged.minutes.push(minutes);
    this.logged.km.push(driven);
    this.logged.plainDuration.push(plainDuration);
    this.logged.plainDistance.push(plainDistance);
  }

  /** Totals over totals, so that the rides take as long in all as they did. With `isByRoad`, sarp counts a matrix's km. */
  measure(isByRoad: boolean, tell: (note: string) => void): Pace {
    const { counted } = this;
    const driven = isByRoad ? [] : this.drivenKm(tell);
    const withDetour = [...counted.keys()].filter(
      (ride) => counted[ride] >= LEAST_KM && isIn(driven[ride] / counted[ride], DETOURS),
    );
    const total = (rides: readonly number[], values: readonly number[]): number =>
      rides.reduce((sum, ride) => sum + values[ride], 0);
    const ratio = total(withDetour, driven) / total(withDetour, counted);
    if (ratio < LEAST_DETOUR) tell("its distances are not used, as they are shorter than the straight lines");
    const detour = ratio >= LEAST_DETOUR ? ratio : undefined;
    const isUnplaced = counted.every(Number.isNaN);
    const km = detour !== undefined || isUnplaced ? driven : counted;
    const minutes = this.minutes(km, tell);
    const timed = (detour === undefined ? [...km.keys()] : withDetour).filter(
      (ride) => km[ride] >= LEAST_KM && isIn(minutes[ride], MINUTES) && isIn((60 * km[ride]) / minutes[ride], SPEEDS),
    );
    return {
      ...(timed.length > 0 && { speed: rounded((60 * total(timed, km)) / total(timed, minutes), 10) }),
      ...(detour !== undefined && { detour: rounded(detour, 100) }),
      rides: timed.length || withDetour.length,
    };
  }

  /** What can be believed of each ride, in the order that they were added. */
  ownTrips(isByRoad: boolean): OwnTrip[] {
    const { counted } = this;
    const quietly = (): void => {};
    // Roads cannot tell a distance's unit, so beside them only a named one counts.
    const isUsed = isByRoad || this.measure(false, quietly).detour !== undefined;
    const driven = isByRoad ? this.logged.km : this.drivenKm(quietly);
    const minutes = this.minutes(isUsed && !isByRoad ? driven : counted, quietly);
    return counted.map((km, ride) => ownTrip(km, isUsed ? driven[ride] : Number.NaN, minutes[ride]));
  }

  /** No road is shorter than the straight line, and few are 1.6 times as long: that tells miles from km. */
  private drivenKm(tell: (note: string) => void): number[] {
    const { km, plainDistance } = this.logged;
    const ratios = plainDistance.map((value, ride) =>
      this.counted[ride] >= LEAST_KM ? value / this.counted[ride] : 0,
    );
    const typical = median(ratios.filter((ratio) => ratio > 0));
    const unit = LENGTHS.find(([, factor]) => isIn(typical * factor, [LEAST_DETOUR, 2.5]));
    if (!unit) return km;
    tell(`its distances are read as ${unit[0]}, judging by the straight lines`);
    return km.map((value, ride) => (Number.isNaN(value) ? plainDistance[ride] * unit[1] : value));
  }

  private minutes(km: readonly number[], tell: (note: string) => void): number[] {
    const { minutes, plainDuration } = this.logged;
    if (minutes.some((value) => value > 0)) return minutes;
    const typical = median(plainDuration.map((value, ride) => (60 * km[ride]) / value).filter((speed) => speed > 0));
    const unit = DURATIONS.find(([, factor]) => isIn(typical / factor, [3, 120]));
    if (unit) tell(`its durations are read as ${unit[0]}, judging by the speeds`);
    return unit ? plainDuration.map((value) => value * unit[1]) : minutes;
  }
}
