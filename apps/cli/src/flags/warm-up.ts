import { setFlagsFromString } from "node:v8";
import type { Instance } from "@sarp/model";
import type { SearchFlags } from "./search.js";

/** About what a search without limits takes, by the square root of its requests. */
const SECONDS_PER_ROOT = 0.05;
/** With no more, a proof by routes takes a second or two. */
const QUICK_PROOF = { passengers: 15, parcels: 8 };

/**
 * A short run is over before V8 has compiled it. With less inlining it compiles sooner, though it peaks lower.
 * Not every flag may change while it compiles: `--max-inlined-bytecode-size` now and then crashes the process.
 */
export function hurryCompilerIfShort(instance: Instance, flags: SearchFlags): void {
  // Otherwise V8 optimises much of HiGHS that is called only a few times, and takes the prover's core for it.
  if (flags.method === "exact") setFlagsFromString("--wasm-tiering-budget=100000000");
  const seconds = expectedSeconds(instance, flags);
  if (seconds > 2) return;
  setFlagsFromString(`--max-inlined-bytecode-size-cumulative=${seconds <= 0.3 ? 150 : 300}`);
  setFlagsFromString("--no-turbo-loop-peeling");
}

function expectedSeconds({ passengers, parcels }: Instance, flags: SearchFlags): number {
  const isQuick = passengers.length <= QUICK_PROOF.passengers && parcels.length <= QUICK_PROOF.parcels;
  if (flags.method !== "ils") return flags.method === "exact" && isQuick ? 1 : Infinity;
  const isDefault = (flags.iterations ?? flags.stall) === undefined;
  return flags.timeLimit ?? (isDefault ? SECONDS_PER_ROOT * Math.sqrt(passengers.length + parcels.length) : Infinity);
}
