import type { Board } from "./board.js";
import type { Car } from "./car.js";
import type { Call, Job } from "./job.js";
import type { Outlook } from "./outlook.js";
import { P } from "./tune.js";

/** Finds the place among some cars' calls where a job adds most to their worth. */
export class Fitter {
  /** What the place found adds. */
  gain = 0.5;
  car: Car | undefined = undefined;
  private calls: Call[] = [];
  private readonly trial: Call[] = [];
  // By gap: what each of the job's calls would add in km, or ∞ where it cannot be in time.
  private readonly firstDetour: number[] = [];
  private readonly secondDetour: number[] = [];
  private readonly bothDetour: number[] = [];

  constructor(
    private readonly board: Board,
    private readonly outlook?: Outlook,
  ) {}

  /** Forgets the last place, and looks only for those that add more than `least`. */
  begin(least: number): void {
    this.gain = least;
    this.car = undefined;
  }

  /** Puts the job in the best place since `begin`, if there is one. */
  apply(): boolean {
    return this.car !== undefined && this.board.change(this.car, this.calls);
  }

  tryCar(job: Job, car: Car): void {
    if (job.vehicle !== undefined && job.vehicle !== car.progress.vehicle) return;
    const { firstDetour, secondDetour, bothDetour } = this;
    const count = car.calls.length;
    if (!this.measure(job, car)) return;
    const hope =
      job.first.revenue +
      (this.outlook ? (P.hope0 ?? 0) : 0) +
      (this.outlook?.mostOf(car.dueAt - car.freeAt) ?? 0) -
      car.future;
    const { costPerKm } = this.board.appraiser;
    for (let first = 0; first <= count; first++) {
      if (firstDetour[first] === Infinity) continue;
      for (let second = job.second ? count : first; second >= first; second--) {
        const km = second > first ? firstDetour[first] + secondDetour[second] : bothDetour[first];
        if (km < Infinity && hope - km * costPerKm > this.gain) this.tryAt(job, car, first, second);
      }
    }
  }

  /** Fills the detours, and says whether the job's first call has any place. */
  private measure({ first, second }: Job, car: Car): boolean {
    const { firstDetour, secondDetour, bothDetour } = this;
    const { appraiser, roads } = this.board;
    const { calls } = car;
    appraiser.worth(car, calls);
    const { freeAt, leaveBy, legKm, legMinutes } = appraiser;
    const direct = second ? roads.km(first.exit, second.entry) : 0;
    let hasPlace = false;
    for (let gap = 0; gap <= calls.length; gap++) {
      const from = gap === 0 ? car.place : calls[gap - 1].exit;
      const to = gap < calls.length ? calls[gap].entry : car.end;
      const closes = leaveBy[gap] + legMinutes[gap];
      const kmIn = roads.km(from, first.entry);
      const start = Math.max(first.earliest, freeAt[gap] + roads.minutes(from, first.entry, kmIn));
      const isInTime =
        start <= first.latest &&
        (gap === calls.length ||
          start + first.duration <= closes ||
          (!car.isBegun && car.maxDuration < car.dueAt - car.freeAt && start + first.duration <= calls[gap].latest));
      hasPlace ||= isInTime;
      const detour = kmIn - legKm[gap] + (to ? roads.km(first.exit, to) : 0);
      // A leg without a road may be one that the delivery replaces.
      firstDetour[gap] = isInTime ? Math.min(detour, Number.MAX_VALUE) : Infinity;
      bothDetour[gap] = detour;
      if (!second || !hasPlace) continue;
      const kmOut = (to ? roads.km(second.exit, to) : 0) - legKm[gap];
      bothDetour[gap] = kmIn + direct + kmOut;
      secondDetour[gap] = freeAt[gap] <= second.latest ? roads.km(from, second.entry) + kmOut : Infinity;
    }
    return hasPlace;
  }

  private tryAt(job: Job, car: Car, first: number, second: number): void {
    const { trial } = this;
    const { calls } = car;
    let count = 0;
    for (let gap = 0; gap <= calls.length; gap++) {
      if (gap === first) trial[count++] = job.first;
      if (gap === second && job.second) trial[count++] = job.second;
      if (gap < calls.length) trial[count++] = calls[gap];
    }
    const gain = this.board.appraiser.worth(car, trial, count) - car.worth;
    if (gain <= this.gain) return;
    this.gain = gain;
    this.car = car;
    this.calls = trial.slice(0, count);
  }
}
