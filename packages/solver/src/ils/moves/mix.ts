import type { Problem } from "../../problem/problem.js";
import type { SearchPart } from "../parts.js";

/** How often a step does what, and how much. */
export interface Mix {
  // Shares of all steps, for the moves that know their gain beforehand. The other steps rebuild.
  readonly relocation: number;
  readonly cleanTailExchange: number;
  readonly segmentExchange: number;
  // Shares of the steps that rebuild. The others remove strings.
  readonly roughTailExchange: number;
  readonly parcelReplacement: number;
  readonly forcedInsertion: number;
  /** Only where vehicles have fixed costs. */
  readonly routeEmptying: number;
  /** Offers the pending parcels to one route first, whatever they cost there. */
  readonly grouping: number;
  /** Inserts in any order, and not passengers first. */
  readonly mixedOrder: number;
  readonly mostStrings: number;
  readonly longestString: number;
  /** How many legs a rough exchange may look set to lose, beyond what would be accepted. */
  readonly daring: number;
}

export type Size = "small" | "medium" | "large";

export const sizeOf = (requests: number): Size => (requests <= 30 ? "small" : requests < 250 ? "medium" : "large");

/** A small instance is searched through many times over, and gains from unlikely steps; a large one from sure ones. */
const MIXES: Readonly<Record<Size, Mix>> = {
  small: {
    relocation: 0,
    cleanTailExchange: 0,
    segmentExchange: 0,
    roughTailExchange: 0.42,
    parcelReplacement: 0.04,
    forcedInsertion: 0.01,
    routeEmptying: 0.02,
    grouping: 0.6,
    mixedOrder: 0.45,
    mostStrings: 3,
    longestString: 6,
    daring: 2.5,
  },
  medium: {
    relocation: 0.14,
    cleanTailExchange: 0.14,
    segmentExchange: 0.26,
    roughTailExchange: 0.44,
    parcelReplacement: 0.04,
    forcedInsertion: 0.005,
    routeEmptying: 0.01,
    grouping: 0.12,
    mixedOrder: 0.2,
    mostStrings: 4,
    longestString: 6,
    daring: 1.5,
  },
  large: {
    relocation: 0.12,
    cleanTailExchange: 0.25,
    segmentExchange: 0.15,
    roughTailExchange: 0.76,
    parcelReplacement: 0.04,
    forcedInsertion: 0.005,
    routeEmptying: 0.02,
    grouping: 0.05,
    mixedOrder: 0.08,
    mostStrings: 3,
    longestString: 4,
    daring: 0.7,
  },
};

/** Without rides to hold a route in place, and with nothing that may be dropped, it takes larger steps to get anywhere. */
export function isFreight({ isRequired, passengers, firstDelivery }: Problem): boolean {
  const requiredParcels = isRequired.subarray(passengers).reduce((count, one) => count + one, 0);
  return sizeOf(firstDelivery) !== "small" && requiredParcels >= 0.75 * firstDelivery;
}

const FREIGHT: Partial<Mix> = { mostStrings: 5, longestString: 10, forcedInsertion: 0.05, roughTailExchange: 0.4 };

const SHARES_OF: Partial<Record<SearchPart, readonly (keyof Mix)[]>> = {
  relocation: ["relocation"],
  "tail-exchange": ["cleanTailExchange", "roughTailExchange"],
  "segment-exchange": ["segmentExchange"],
  "parcel-replacement": ["parcelReplacement"],
  "forced-insertion": ["forcedInsertion"],
  grouping: ["grouping"],
  "route-emptying": ["routeEmptying"],
};

export function mixFor(problem: Problem, without: readonly SearchPart[]): Mix {
  const unused = problem.hasFixedCosts ? without : [...without, "route-emptying" as const];
  const zeros = unused.flatMap((part) => SHARES_OF[part] ?? []).map((share) => [share, 0]);
  return { ...MIXES[sizeOf(problem.firstDelivery)], ...(isFreight(problem) && FREIGHT), ...Object.fromEntries(zeros) };
}
