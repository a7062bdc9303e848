import type { Result } from "@sarp/solver";
import { oneLine } from "../io/terminal.js";

const notFound = (all: string): Record<NonNullable<Result["stoppedBy"]>, string[]> => ({
  "time-limit": [`The time ran out before a plan served ${all}. One may exist: try a longer --time-limit.`],
  signal: [`The search was stopped before a plan served ${all}. One may exist.`],
  iterations: [
    `No plan that serves ${all} was found, though one may exist.`,
    "Try more --iterations, more vehicles, --optional-rides, or --method exact.",
  ],
});

/** The proofs that there is no plan, or else what ended the search for one. */
export function whyNoPlan({ causes, partial, stoppedBy = "iterations" }: Result, mostCauses = 10): string[] {
  const all = partial?.unservedRequiredParcels ? "every passenger and required parcel" : "every passenger";
  if (!causes) return notFound(all)[stoppedBy];
  return [
    `No plan can serve ${all}:`,
    ...causes.slice(0, mostCauses).map(({ message }) => `  ${oneLine(message)}`),
    ...(causes.length > mostCauses
      ? [`  and ${causes.length - mostCauses} more causes, which solve --json lists`]
      : []),
  ];
}
