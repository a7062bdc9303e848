import type { Board } from "./board.js";
import type { Car } from "./car.js";
import type { Job } from "./job.js";
import type { Outlook } from "./outlook.js";
import { P } from "./tune.js";

/** The few cars that look best for a job, by a rough guess that ignores most rules. */
export function candidatesFor(job: Job, { cars, roads, appraiser }: Board, outlook: Outlook): Car[] {
  if (job.vehicle !== undefined) return cars.filter(({ progress }) => progress.vehicle === job.vehicle);
  const { first, second } = job;
  const { costPerKm } = appraiser;
  const direct = second ? roads.km(first.exit, second.entry) : 0;
  const last = (second ?? first).exit;
  const lasts = first.duration + (second ? roads.minutes(first.exit, second.entry, direct) + second.duration : 0);
  const most = second ? P.K : (P.KR ?? P.K);
  const found: Car[] = [];
  const costs: number[] = [];
  for (const car of cars) {
    if (car.freeAt > first.latest || car.dueAt < first.earliest) continue;
    const { calls } = car;
    let [from, time, cost, pickedUp] = [car.place, car.freeAt, Infinity, Infinity];
    for (let gap = 0; ; gap++) {
      const next = gap < calls.length ? calls[gap] : undefined;
      const kmIn = roads.km(from, first.entry);
      const start = Math.max(first.earliest, time + roads.minutes(from, first.entry, kmIn));
      const isInTime = start <= first.latest && start + lasts <= car.dueAt;
      if (!next) {
        const left = outlook.valueOf(from, car.dueAt - time);
        if (isInTime)
          cost = Math.min(
            cost,
            (kmIn + direct) * costPerKm +
              left -
              outlook.valueOf(last, car.dueAt - time - lasts - roads.minutes(from, first.entry, kmIn)),
          );
        if (second && pickedUp < cost) {
          const km = roads.km(from, second.entry);
          const arrival = time + roads.minutes(from, second.entry, km);
          if (arrival <= second.latest)
            cost = Math.min(cost, pickedUp + km * costPerKm + left - outlook.valueOf(last, car.dueAt - arrival));
        }
        break;
      }
      const leg = roads.km(from, next.entry);
      if (second && (isInTime || pickedUp < Infinity)) {
        const kmOut = roads.km(second.exit, next.entry) - leg;
        cost = Math.min(cost, pickedUp + (roads.km(from, second.entry) + kmOut) * costPerKm * (P.dk ?? 1));
        if (isInTime && start + lasts <= next.latest)
          cost = Math.min(cost, (kmIn + direct + kmOut) * costPerKm * (P.dk ?? 1));
      }
      if (isInTime) {
        const isBlocked = start + first.duration > next.latest;
        const detour =
          (kmIn + roads.km(first.exit, next.entry) - leg) * costPerKm * (P.dk ?? 1) + (isBlocked ? first.revenue : 0);
        if (second) pickedUp = Math.min(pickedUp, detour);
        else cost = Math.min(cost, detour);
      }
      time = Math.max(next.earliest, time + roads.minutes(from, next.entry, leg)) + next.duration;
      from = next.exit;
      if (time > (second ?? first).latest) break;
    }
    if (calls.length === 0) cost += car.future > 0 ? 0 : car.openingCost;
    if (!(cost < (found.length < most ? Infinity : costs[most - 1]))) continue;
    let place = Math.min(found.length, most - 1);
    for (; place > 0 && costs[place - 1] > cost; place--) {
      found[place] = found[place - 1];
      costs[place] = costs[place - 1];
    }
    found[place] = car;
    costs[place] = cost;
  }
  return found;
}
