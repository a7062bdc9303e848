import { allStops, arcCost, type Instance, travelTime, type Visit, visitOf } from "@sarp/model";

const MOST_LEGS_MEASURED = 2e8;

/**
 * Every stop is entered by one leg, which costs at least the cheapest leg that could come in time.
 * Stops not looked at by `deadline` count as free to enter, so the bound holds whenever it is cut short.
 */
export function cheapBound(instance: Instance, deadline: number): number {
  const visits = allStops(instance).map((stop) => visitOf(instance, stop));
  const origins = [
    ...visits.map((visit) => ({ visit, exit: visit.exit, ready: visit.window.earliest + visit.duration, toll: 0 })),
    ...instance.vehicles.map(({ start, window, fixedCost }) => ({
      visit: undefined,
      exit: start,
      ready: window.earliest,
      toll: fixedCost,
    })),
  ].sort((a, b) => a.ready - b.ready);
  let measured = 0;
  const cheapestEntry = (target: Visit): number => {
    measured += origins.length;
    if (measured > MOST_LEGS_MEASURED || performance.now() > deadline) return 0;
    const closes = target.window.latest + 1e-5;
    let cheapest = Infinity;
    for (const { visit, exit, ready, toll } of origins) {
      if (ready > closes) break;
      const cost = toll + arcCost(instance, exit, target.entry);
      if (cost < cheapest && visit !== target && ready + travelTime(instance, exit, target.entry) <= closes)
        cheapest = cost;
    }
    return cheapest;
  };
  const net = visits.map((visit) => visit.revenue - cheapestEntry(visit));
  const [n, m] = [instance.passengers.length, instance.parcels.length];
  return net
    .slice(0, n + m)
    .reduce((sum, value, node) => sum + (node < n ? value : Math.max(0, value + net[node + m])), 0);
}
