import type { Result } from "@sarp/solver";
import { oneLine } from "../terminal.js";

const NOT_FOUND: Readonly<Record<NonNullable<Result["stoppedBy"]>, readonly string[]>> = {
  "time-limit": ["The time ran out before a plan served every passenger. One may exist: try a longer --time-limit."],
  signal: ["The search was stopped before a plan served every passenger. One may exist."],
  iterations: [
    "No plan that serves every passenger was found, though one may exist.",
    "Try more --iterations, more vehicles, or --method exact.",
  ],
};

/** The proofs that there is no plan, or else what ended the search for one. */
export function whyNoPlan({ causes, stoppedBy = "iterations" }: Result, mostCauses = 10): string[] {
  if (!causes) return [...NOT_FOUND[stoppedBy]];
  return [
    "No plan can serve every passenger:",
    ...causes.slice(0, mostCauses).map(({ message }) => `  ${oneLine(message)}`),
    ...(causes.length > mostCauses
      ? [`  and ${causes.length - mostCauses} more causes, which solve --json lists`]
      : []),
  ];
}
