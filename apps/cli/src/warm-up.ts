import { setFlagsFromString } from "node:v8";
import type { Instance } from "@sarp/model";
import type { LimitFlags } from "./search-flags.js";

const MOST_REQUESTS = 30;

/** A short search is over before V8 has compiled it. With less inlining it compiles sooner, though it peaks lower. */
export function hurryCompilerIfShort(
  { passengers, parcels }: Instance,
  { timeLimit, iterations, stall }: LimitFlags,
): void {
  const isShort =
    passengers.length + parcels.length <= MOST_REQUESTS && (timeLimit ?? iterations ?? stall) === undefined;
  if (isShort) setFlagsFromString("--max-inlined-bytecode-size-cumulative=300");
}
