import { checkPlan, type Instance, nodeOf, type Plan } from "@sarp/model";

/**
 * The solution text of the vehicle routing libraries, with a line for every vehicle in order. Stops are the paper's
 * nodes counted from 1: passengers, pickups, deliveries. Those libraries minimise, so the cost is minus the profit.
 */
export function writeSolutionText(instance: Instance, plan: Plan): string {
  const lines = instance.vehicles.map((_, vehicle) => `Route #${vehicle + 1}:`);
  for (const { vehicle, stops } of plan.routes) {
    lines[vehicle] += stops.map((stop) => ` ${nodeOf(instance, stop) + 1}`).join("");
  }
  const { profit } = checkPlan(instance, plan);
  return `${[...lines, `Cost ${(0 - profit).toFixed(4)}`, `Profit ${profit.toFixed(4)}`].join("\n")}\n`;
}
