import type { Instance } from "@sarp/model";
import type { ExactMethod } from "./job.js";

const MOST_ARC_VARIABLES = 500_000;
const MOST_STOPS = 250;
const MOST_VEHICLES = 500;
/** Stops and vehicles. The bound by fragments keeps four matrices of them. */
const MOST_NODES_BOUNDED = 2500;

export interface Outlook {
  /** Whether a prover can add anything to the assignment's bound. */
  readonly hasProver: boolean;
  /** Why it cannot give a proof, if its size already says so. */
  readonly obstacle?: string;
}

/** Of the MILP, before any are ruled out by time. */
export function arcVariables({ passengers, parcels, vehicles }: Instance): number {
  return (passengers.length + 2 * parcels.length + 1) ** 2 * Math.max(1, vehicles.length);
}

export function outlookFor(instance: Instance, method: ExactMethod): Outlook {
  if (method === "milp") {
    if (arcVariables(instance) <= MOST_ARC_VARIABLES) return { hasProver: true };
    return { hasProver: false, obstacle: `the MILP would have over ${MOST_ARC_VARIABLES} arc variables` };
  }
  const { passengers, parcels, vehicles } = instance;
  const stops = passengers.length + 2 * parcels.length;
  if (stops <= MOST_STOPS && vehicles.length <= MOST_VEHICLES) return { hasProver: true };
  return {
    hasProver: parcels.length > 0 && stops + vehicles.length <= MOST_NODES_BOUNDED,
    obstacle: `the exact method takes at most ${MOST_STOPS} stops and ${MOST_VEHICLES} vehicles`,
  };
}
