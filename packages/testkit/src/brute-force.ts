import { allStops, checkPlan, type Instance, type Plan, type Stop, type Violation, visitOf } from "@sarp/model";

export interface Optimum extends Plan {
  readonly profit: number;
}

/** The greatest profit, or null if there is no plan. */
export const bruteForce = (instance: Instance): number | null => bestPlan(instance)?.profit ?? null;

/** Found by having the checker judge every route of every vehicle. */
export function bestPlan(instance: Instance): Optimum | undefined {
  const requests = allStops(instance).filter(({ kind }) => kind !== "delivery");
  const required = requests.reduce((set, stop, node) => set | (Number(visitOf(instance, stop).isRequired) << node), 0);
  let best = new Map<number, Optimum>([[0, { profit: 0, routes: [] }]]);
  for (const vehicle of instance.vehicles.keys()) {
    const next = new Map(best);
    for (const [requests, { profit, routes }] of bestRoutes(instance, vehicle)) {
      for (const [served, rest] of best) {
        if ((served & requests) === 0)
          keepBest(next, served | requests, { profit: rest.profit + profit, routes: [...rest.routes, ...routes] });
      }
    }
    best = next;
  }
  const complete = [...best].filter(([served]) => (served & required) === required).map(([, plan]) => plan);
  return complete.sort((a, b) => b.profit - a.profit)[0];
}

function keepBest(map: Map<number, Optimum>, key: number, plan: Optimum): void {
  if (plan.profit > (map.get(key)?.profit ?? -Infinity)) map.set(key, plan);
}

/** By the bit set of the requests served, passengers first. */
function bestRoutes(instance: Instance, vehicle: number): Map<number, Optimum> {
  const found = new Map<number, Optimum>();
  const all = allStops(instance);
  const mendable: Violation["type"][] = ["not-delivered", "carriage-unfinished"];
  // A further stop can be a shortcut to the vehicle's end.
  if (instance.vehicles[vehicle].end !== undefined) mendable.push("ends-late", "shift-too-long", "no-road-to-end");
  const extend = (stops: readonly Stop[], requests: number): void => {
    const routes = [{ vehicle, stops }];
    const { violations, profit } = checkPlan(instance, { routes });
    const broken = violations.filter((violation) => "route" in violation);
    if (broken.length === 0) keepBest(found, requests, { profit, routes });
    if (broken.some(({ type }) => !mendable.includes(type))) return;
    for (const [node, stop] of all.entries()) {
      if (stops.includes(stop)) continue;
      if (stop.kind !== "delivery") extend([...stops, stop], requests | (1 << node));
      else if (stops.includes(all[node - instance.parcels.length])) extend([...stops, stop], requests);
    }
  };
  extend([], 0);
  return found;
}
