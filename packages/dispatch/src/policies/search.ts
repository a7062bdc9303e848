import { assertAll, visitOf } from "@sarp/model";
import { solve } from "@sarp/solver";
import type { Decision, Orders, Policy } from "../policy.js";
import { LookAhead } from "./look-ahead.js";

export interface SearchOptions {
  /** 1 when absent. */
  readonly seed?: number;
  /** Steps of the search in each decision. When absent, they grow with the requests that are open. */
  readonly iterations?: number;
}

/** A request whose window closes this many minutes later is known well ahead. */
const WELL_AHEAD = 60;
const LEAST_NEWS = 50;
/** For `solve`: under a second up to a thousand requests. */
const STEPS = { perRequest: 40, perRoot: 1000 };

/** Our policy. It remembers what it has seen, so each dispatcher needs its own. */
export function searchPolicy({ seed = 1, iterations }: SearchOptions = {}): Policy {
  assertAll([
    ["seed", Number.isSafeInteger(seed), "must be a whole number"],
    ["iterations", Number.isSafeInteger(iterations ?? 0) && (iterations ?? 0) >= 0, "must be a whole number from 0"],
  ]);
  let lookAhead: LookAhead | undefined;
  const planAhead = async (decision: Decision): Promise<Orders[]> => {
    const { instance, plan, ordersFor } = decision.remaining();
    const requests = instance.passengers.length + instance.parcels.length;
    const steps = iterations ?? Math.ceil(STEPS.perRequest * requests + STEPS.perRoot * Math.sqrt(requests));
    return ordersFor(await solve(instance, { initial: plan, seed, iterations: steps }));
  };
  return (decision) => {
    lookAhead ??= new LookAhead(decision.instance, seed);
    return isMostlyNews(decision) ? planAhead(decision) : lookAhead.decide(decision, iterations);
  };
}

/** Whether much that lies far ahead is learnt at once, as on a day that is known from the start. `solve` is at home there. */
function isMostlyNews({ now, instance, offered, vehicles }: Decision): boolean {
  const isFirst = offered.length === instance.passengers.length + instance.parcels.length;
  if (offered.length < (isFirst ? 2 : LEAST_NEWS)) return false;
  const news = offered.filter((stop) => visitOf(instance, stop).window.latest >= now + WELL_AHEAD).length;
  const planned = vehicles.reduce((count, { ahead }) => count + ahead.length, 0);
  return 2 * news >= offered.length && news > planned;
}
