import type { SearchPart } from "../parts.js";

/** How often a step does what. Each is a share of all steps. */
export interface Mix {
  readonly tailExchange: number;
  readonly segmentExchange: number;
  readonly parcelReplacement: number;
  readonly forcedInsertion: number;
  /** Offers the pending parcels to one route first, whatever they cost there. */
  readonly grouping: number;
  /** Inserts in any order, and not passengers first. */
  readonly mixedOrder: number;
}

/**
 * From 1 up to 20 requests, down to 0.15. A small instance is searched through many times over, and gains from
 * unlikely steps; a large one gains more from sure ones.
 */
export const varietyFor = (requests: number): number => Math.max(0.15, Math.min(1, 20 / requests));

export function mixFor(requests: number, without: readonly SearchPart[]): Mix {
  const variety = varietyFor(requests);
  const share = (part: SearchPart, value: number): number => (without.includes(part) ? 0 : value);
  return {
    tailExchange: share("tail-exchange", 0.55 - 0.25 * variety),
    segmentExchange: share("segment-exchange", 0.05),
    parcelReplacement: share("parcel-replacement", 0.02),
    forcedInsertion: share("forced-insertion", 0.005),
    grouping: share("grouping", 0.45 * variety),
    mixedOrder: 0.55 * variety,
  };
}
