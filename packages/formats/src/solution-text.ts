import { checkPlan, type Instance, type Plan } from "@sarp/model";

/**
 * The solution text of the vehicle routing libraries, with a line for every vehicle in order. Stops are the paper's
 * nodes counted from 1: passengers, pickups, deliveries. Those libraries minimise, so the cost is minus the profit.
 */
export function writeSolutionText(instance: Instance, plan: Plan): string {
  const [n, m] = [instance.passengers.length, instance.parcels.length];
  const first = { passenger: 1, pickup: n + 1, delivery: n + m + 1 };
  const lines = instance.vehicles.map((_, vehicle) => `Route #${vehicle + 1}:`);
  for (const { vehicle, stops } of plan.routes) {
    lines[vehicle] += stops.map(({ kind, request }) => ` ${first[kind] + request}`).join("");
  }
  const { profit } = checkPlan(instance, plan);
  return `${[...lines, `Cost ${(0 - profit).toFixed(4)}`, `Profit ${profit.toFixed(4)}`].join("\n")}\n`;
}
