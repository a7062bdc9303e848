import { type Check, checkPlan, type Instance, type Plan, withoutTimes } from "@sarp/model";
import { comparePolicies, type Result, solve } from "@sarp/solver";
import type { StudyRow } from "../findings.js";
import { NoPlan } from "../no-plan.js";
import { countdown, settling } from "./effort.js";
import { planVans, type VanTerms, vansDay } from "./vans.js";

/** All that one row needs, as plain data. */
export interface RowTask {
  readonly day: Instance;
  readonly draw: number;
  readonly passengersOnly: Result;
  readonly van: VanTerms;
  readonly seed: number;
  readonly iterations: number;
  readonly timeLimit?: number;
}

export interface RowOutcome {
  readonly row: StudyRow;
  readonly plan: Plan;
  /** Whether the time limit ended its main search. */
  readonly isHurried: boolean;
}

/** Each of what is then left. */
const SHARES_OF_TIME = { main: 0.55, settling: 0.6 };
/** With ever more parcels a row's search grows no further, so that it stays shorter than that of the rides. */
const MOST_GROWTH = 2;
/** Of a main search. A van's route is long, and a step there is slow. */
const EFFORT_FOR_VANS = 0.15;

/** Undefined if the time limit left no search to speak of: figures from that would tell of the limit, not of the day. */
export async function workRow(task: RowTask, signal?: AbortSignal): Promise<RowOutcome | undefined> {
  const { day, draw, passengersOnly, seed, iterations } = task;
  const timeFor = countdown(task.timeLimit);
  const limits = { seed, signal };
  const steps = Math.ceil(iterations * Math.min(MOST_GROWTH, 1 + day.parcels.length / day.passengers.length));
  const initial = await solve(day, {
    ...limits,
    initial: passengersOnly,
    iterations: day.parcels.length > 0 ? steps : 0,
    timeLimit: timeFor(SHARES_OF_TIME.main),
  });
  const isHurried = day.parcels.length > 0 && initial.iterations < steps;
  if (isHurried && initial.iterations < day.passengers.length + day.parcels.length) return undefined;
  if (initial.partial) {
    const left = checkPlan(day, initial.partial).violations.length;
    throw new NoPlan(`found no way to carry ${left} of the required parcels among ${day.parcels.length} offered`);
  }
  // The comparison also offers each plan, without its parcels, to the rides alone; so no cost falls below zero by luck.
  const policies = await comparePolicies(day, {
    ...limits,
    ...settling(steps),
    initial,
    passengersOnly,
    keepsRides: false,
    timeLimit: timeFor(SHARES_OF_TIME.settling),
  });
  const [alone, shared] = policies.map(({ result }) => checkPlan(day, result));
  const left = new Set(shared.unservedParcels);
  const parcels = day.parcels.filter((_, index) => !left.has(index));
  const vanLimits = { ...limits, iterations: Math.ceil(EFFORT_FOR_VANS * iterations), timeLimit: timeFor(1) };
  const vans = await planVans(vansDay(day, parcels, task.van), vanLimits);
  if (vans === undefined) return undefined;

  const carried = parcels.length;
  const each = (total: number): number | null => (carried > 0 ? total / carried : null);
  const { parcelFares } = shared.breakdown;
  const gain = shared.profit - alone.profit;
  const extraKm = kmOf(shared) - kmOf(alone);
  const row: StudyRow = {
    offered: day.parcels.length,
    draw,
    carried,
    parcelFares,
    gain,
    breakEvenFare: each(parcelFares - gain),
    extraKm,
    extraKmPerParcel: each(extraKm),
    extraMinutesPerParcel: each(workingMinutesOf(shared) - workingMinutesOf(alone)),
    vans: vans?.vans ?? null,
    vanKm: vans?.km ?? null,
    kmSaved: vans && vans.km - extraKm,
    passengersOnlyProfit: alone.profit,
    sharedProfit: shared.profit,
  };
  return { row, plan: withoutTimes(shared), isHurried };
}

const kmOf = ({ breakdown }: Check): number => breakdown.rideKm + breakdown.connectionKm;

const workingMinutesOf = ({ routes }: Check): number =>
  routes.reduce(
    (sum, { departure, end, stops }) => stops.reduce((rest, { wait }) => rest - wait, sum + end - departure),
    0,
  );
