/** What can be switched off in `ils`, to measure what it contributes. */
export const SEARCH_PARTS = [
  "annealing",
  "tail-exchange",
  "segment-exchange",
  "parcel-replacement",
  "forced-insertion",
  "grouping",
  "giving-up",
  "neighbour-lists",
  "memory",
  "multi-start",
  "relocation",
  "recombination",
  "route-emptying",
] as const;

export type SearchPart = (typeof SEARCH_PARTS)[number];
