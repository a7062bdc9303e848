import { setFlagsFromString } from "node:v8";
import type { Instance } from "@sarp/model";
import type { LimitFlags } from "./search-flags.js";

/** About what a search without limits takes, by the square root of its requests. */
const SECONDS_PER_ROOT = 0.05;

/**
 * A short search is over before V8 has compiled it. With less inlining it compiles sooner, though it peaks lower.
 * Not every flag may change while it compiles: `--max-inlined-bytecode-size` now and then crashes the process.
 */
export function hurryCompilerIfShort({ passengers, parcels }: Instance, limits: LimitFlags): void {
  const isDefault = (limits.iterations ?? limits.stall) === undefined;
  const seconds =
    limits.timeLimit ?? (isDefault ? SECONDS_PER_ROOT * Math.sqrt(passengers.length + parcels.length) : Infinity);
  if (seconds > 2) return;
  setFlagsFromString(`--max-inlined-bytecode-size-cumulative=${seconds <= 0.3 ? 150 : 300}`);
  setFlagsFromString("--no-turbo-loop-peeling");
}
