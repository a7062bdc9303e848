import { assertAll, assertHonoured, assertValid, checkPlan, describeViolation, type Instance } from "@sarp/model";
import { type Result, resultOf } from "@sarp/solver";
import { type Arrival, arrivalsOf, fleetOf, turnOf, withAllOptional } from "./bookings.js";
import { Dispatcher, HONOURED } from "./dispatcher.js";
import { insertionPolicy } from "./policies/insertion.js";
import { type SearchOptions, searchPolicy } from "./policies/search.js";
import type { Policy } from "./policy.js";

export const POLICY_NAMES = ["search", "insertion"] as const;
export type PolicyName = (typeof POLICY_NAMES)[number];

export interface ReplayProgress {
  /** The minute of the last decision. */
  readonly now: number;
  /** How many of the day's requests have had their answer. */
  readonly answered: number;
  readonly requests: number;
}

export interface ReplayOptions extends SearchOptions {
  /** `search` when absent, which alone takes `seed` and `iterations`. */
  readonly policy?: PolicyName | Policy;
  /** Decisions fall on whole multiples of this many minutes; 1 when absent. */
  readonly every?: number;
  /** Ends the bookings. What was accepted by then is still driven. */
  readonly signal?: AbortSignal;
  readonly onProgress?: (progress: ReplayProgress) => void;
}

export interface Decisions {
  readonly count: number;
  readonly meanSeconds: number;
  readonly longestSeconds: number;
}

/** The day as driven. Every stop has its `setsOff`, and `iterations` is 0. */
export interface Replay extends Result {
  readonly profit: number;
  readonly decisions: Decisions;
  /** Only if the signal ended it: the minute of the first decision that was not taken. */
  readonly interruptedAt?: number;
}

const MILLISECONDS_BETWEEN_YIELDS = 100;

/** Feeds a day's requests to a dispatcher as they are booked. Any of them may be refused. */
export async function replay(instance: Instance, options: ReplayOptions = {}): Promise<Replay> {
  const began = performance.now();
  const { every = 1, signal, onProgress } = options;
  const policy = policyOf(options);
  assertAll([["every", Number.isFinite(every) && every >= 0.01, "must be at least 0.01 minutes"]]);
  assertValid(instance);
  assertHonoured(instance, "a replay", HONOURED);

  const arrivals = arrivalsOf(instance);
  const opening = instance.vehicles.reduce((first, { window }) => Math.min(first, window.earliest), Infinity);
  const firstBooked = arrivals.find(({ booked }) => booked > -Infinity);
  let turn = Math.min(
    opening < Infinity ? Math.floor(opening / every) : 0,
    firstBooked ? turnOf(firstBooked.booked, every) : Infinity,
  );
  const dispatcher = new Dispatcher(fleetOf(instance), { policy, now: turn * every });
  const seconds: number[] = [];
  let [answered, yieldedAt] = [0, began];
  for (; !signal?.aborted; turn++) {
    dispatcher.advanceTo(turn * every);
    if (!dispatcher.hasWorkAhead) {
      if (answered === arrivals.length) break;
      turn = Math.max(turn, turnOf(arrivals[answered].booked, every));
      dispatcher.advanceTo(turn * every);
    }
    const first = answered;
    while (answered < arrivals.length && turnOf(arrivals[answered].booked, every) <= turn) answered++;
    const asked = performance.now();
    await dispatcher.bookAll(arrivals.slice(first, answered).map(({ booking }) => booking));
    seconds.push((performance.now() - asked) / 1000);
    if (performance.now() - yieldedAt < MILLISECONDS_BETWEEN_YIELDS) continue;
    onProgress?.({ now: dispatcher.now, answered, requests: arrivals.length });
    await new Promise((resolve) => setTimeout(resolve));
    yieldedAt = performance.now();
  }
  return {
    ...asDriven(instance, dispatcher, arrivals),
    seconds: (performance.now() - began) / 1000,
    decisions: {
      count: seconds.length,
      meanSeconds: seconds.reduce((sum, one) => sum + one / seconds.length, 0),
      longestSeconds: seconds.reduce((longest, one) => Math.max(longest, one), 0),
    },
    ...(answered < arrivals.length && { interruptedAt: turn * every }),
  };
}

function policyOf({ policy = "search", seed, iterations }: ReplayOptions): Policy {
  if (typeof policy === "function") return policy;
  assertAll([["policy", POLICY_NAMES.includes(policy), `must be a function, or one of ${POLICY_NAMES.join(", ")}`]]);
  return policy === "search" ? searchPolicy({ seed, iterations }) : insertionPolicy();
}

/** The dispatcher numbers requests as they come; this is its plan in the day's own numbers. */
function asDriven(
  instance: Instance,
  dispatcher: Dispatcher,
  arrivals: readonly Arrival[],
): Result & { profit: number } {
  const numbersOf = (kind: string): number[] =>
    arrivals.filter(({ booking }) => booking.kind === kind).map(({ request }) => request);
  const [rides, parcels] = [numbersOf("passenger"), numbersOf("parcel")];
  const routes = dispatcher.plan().routes.map((route) => ({
    ...route,
    stops: route.stops.map((stop) => ({
      ...stop,
      request: (stop.kind === "passenger" ? rides : parcels)[stop.request],
    })),
  }));
  const check = checkPlan(withAllOptional(instance), { routes });
  if (!check.feasible) throw new Error(`the replay broke a rule: ${describeViolation(instance, check.violations[0])}`);
  return { ...resultOf(check), profit: check.profit };
}
