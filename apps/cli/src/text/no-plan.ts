import type { Result } from "@sarp/solver";
import { oneLine } from "../io/terminal.js";

const NOT_FOUND: Readonly<Record<NonNullable<Result["stoppedBy"]>, string[]>> = {
  "time-limit": [
    "The time ran out before a plan served all that is required. One may exist: try a longer --time-limit.",
  ],
  signal: ["The search was stopped before a plan served all that is required. One may exist."],
  iterations: [
    "No plan that serves all that is required was found, though one may exist.",
    "Try more --iterations, more vehicles, --optional-rides, or --method exact.",
  ],
};

/** The proofs that there is no plan, or else what ended the search for one. */
export function whyNoPlan({ causes, stoppedBy = "iterations" }: Result, mostCauses = 10): string[] {
  if (!causes) return NOT_FOUND[stoppedBy];
  // What a partial plan leaves out says nothing here: it may drop a ride to carry a required parcel.
  const all = causes.every(({ passengers }) => passengers.length > 0) ? "every passenger" : "all that is required";
  return [
    `No plan can serve ${all}:`,
    ...causes.slice(0, mostCauses).map(({ message }) => `  ${oneLine(message)}`),
    ...(causes.length > mostCauses
      ? [`  and ${causes.length - mostCauses} more causes, which solve --json lists`]
      : []),
  ];
}
