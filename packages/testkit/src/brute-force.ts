import { allStops, checkPlan, type Instance, type Stop, type Violation, visitOf } from "@sarp/model";

/** The greatest profit, or null if there is no plan, by having the checker judge every route of every vehicle. */
export function bruteForce(instance: Instance): number | null {
  const requests = allStops(instance).filter(({ kind }) => kind !== "delivery");
  const required = requests.reduce((set, stop, node) => set | (Number(visitOf(instance, stop).isRequired) << node), 0);
  let best = new Map([[0, 0]]);
  for (const vehicle of instance.vehicles.keys()) {
    const next = new Map(best);
    for (const [requests, profit] of bestRoutes(instance, vehicle)) {
      for (const [served, earned] of best) {
        if ((served & requests) === 0) keepMost(next, served | requests, earned + profit);
      }
    }
    best = next;
  }
  const complete = [...best].filter(([served]) => (served & required) === required).map(([, profit]) => profit);
  return complete.length > 0 ? Math.max(...complete) : null;
}

function keepMost(map: Map<number, number>, key: number, value: number): void {
  map.set(key, Math.max(value, map.get(key) ?? -Infinity));
}

/** By the bit set of the requests served, passengers first. */
function bestRoutes(instance: Instance, vehicle: number): Map<number, number> {
  const found = new Map<number, number>();
  const all = allStops(instance);
  const mendable: Violation["type"][] = ["not-delivered", "carriage-unfinished"];
  // A further stop can be a shortcut to the vehicle's end.
  if (instance.vehicles[vehicle].end !== undefined) mendable.push("ends-late", "shift-too-long", "no-road-to-end");
  const extend = (stops: readonly Stop[], requests: number): void => {
    const { violations, profit } = checkPlan(instance, { routes: [{ vehicle, stops }] });
    const broken = violations.filter((violation) => "route" in violation);
    if (broken.length === 0) keepMost(found, requests, profit);
    if (broken.some(({ type }) => !mendable.includes(type))) return;
    for (const [node, stop] of all.entries()) {
      if (!stops.includes(stop)) extend([...stops, stop], stop.kind === "delivery" ? requests : requests | (1 << node));
    }
  };
  extend([], 0);
  return found;
}
