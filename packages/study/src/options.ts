import { assertAll, type Overrides, type TimeWindow } from "@sarp/model";
import type { SearchWorker } from "@sarp/solver";

export interface StudyProgress {
  readonly phase: "fleet" | "rides" | "parcels";
  /** Of the whole work, roughly, from 0 to 1. */
  readonly share: number;
  readonly rowsDone: number;
  readonly rowsPlanned: number;
  /** They follow the rows, in the phase `parcels`. */
  readonly replaysDone: number;
  readonly replaysPlanned: number;
}

export interface StudyOptions {
  /** How many parcels are offered. When absent: 5%, 15% and 45% of the rides, or up to all of the log's own parcels. */
  readonly volumes?: readonly number[];
  readonly draws?: number;
  readonly seed?: number;
  /** The number of made-up cars; or how many of the log's own are kept. */
  readonly vehicles?: number;
  /** Made-up cars beyond the fewest that serve the rides, in percent. */
  readonly spare?: number;
  /** The mean length of a made-up parcel's trip; that of the rides when absent. */
  readonly parcelKm?: number;
  /** When made-up parcels become ready, in minutes from midnight. */
  readonly parcelHours?: TimeWindow;
  /** Minutes from then until a made-up parcel is due. */
  readonly dueWithin?: number;
  /** In the unit of the parcels' sizes. */
  readonly vanCapacity?: number;
  /** The kilometres that are worth driving to do with one van fewer. */
  readonly vanWorth?: number;
  /** Fares and rules, in place of the log's and the study's own. */
  readonly rules?: Omit<Overrides, "vehicles">;
  /** False leaves out the replays, and so the gain without foresight. */
  readonly replay?: boolean;
  /** Written before amounts of money; `$` while the cost of driving is the paper's. */
  readonly currency?: string;
  /** How the rides were chosen from their file, such as "2026-03-03, the busiest of 5 days". */
  readonly origin?: string;
  /** Of each row's main search; the others are in proportion. It grows with the rides when absent. */
  readonly iterations?: number;
  /** Seconds for the whole. Searches are cut short to keep it, and then the seed no longer fixes the result. */
  readonly timeLimit?: number;
  /** How many rows or replays are worked on at once, given `startWorker`. It never changes the result. */
  readonly threads?: number;
  /** Starts a worker that calls `serveStudy` from `@sarp/study/worker`. */
  readonly startWorker?: () => SearchWorker;
  /** Ends the study, which then returns the rows that are finished. */
  readonly signal?: AbortSignal;
  readonly onProgress?: (progress: StudyProgress) => void;
}

export const STUDY_DEFAULTS = Object.freeze({
  draws: 3,
  seed: 1,
  spare: 15,
  parcelHours: Object.freeze({ earliest: 540, latest: 1020 }) as TimeWindow,
  dueWithin: 240,
  /** Both in parcels of the mean size. */
  capacity: 4,
  vanCapacity: 40,
  vanWorth: 100,
  passengerServiceTime: 1,
  parcelServiceTime: 3,
  /** In a replay: the minutes that a ride leaves a car to reach it, and the most by which a parcel is booked ahead. */
  leastWait: 8,
  mostParcelNotice: 60,
});

const MOST = { parcels: 200_000, vehicles: 100_000, draws: 1000, spare: 1000, threads: 256 };

export function assertStudyOptions(options: StudyOptions): void {
  const { volumes = [1], draws = 1, seed = 1, vehicles = 1, spare = 0, iterations = 0, threads = 1 } = options;
  const { parcelKm = 1, dueWithin = 1, vanCapacity = 1, vanWorth = 0, timeLimit = 1 } = options;
  const { earliest, latest } = options.parcelHours ?? STUDY_DEFAULTS.parcelHours;
  const isWhole = (value: number, least: number, most = Infinity): boolean =>
    Number.isSafeInteger(value) && value >= least && value <= most;
  const isPositive = (value: number): boolean => Number.isFinite(value) && value > 0;
  assertAll([
    [
      "volumes",
      volumes.length > 0 && volumes.every((volume) => isWhole(volume, 0, MOST.parcels)),
      `must be whole numbers from 0 to ${MOST.parcels}`,
    ],
    ["draws", isWhole(draws, 1, MOST.draws), `must be a whole number from 1 to ${MOST.draws}`],
    ["seed", Number.isSafeInteger(seed), "must be a whole number"],
    ["vehicles", isWhole(vehicles, 1, MOST.vehicles), `must be a whole number from 1 to ${MOST.vehicles}`],
    ["spare", spare >= 0 && spare <= MOST.spare, `must be a percentage from 0 to ${MOST.spare}`],
    ["parcelKm", isPositive(parcelKm), "must be above 0"],
    ["parcelHours", earliest >= 0 && earliest <= latest && latest <= 1440, "must lie in order within one day"],
    ["dueWithin", isPositive(dueWithin), "must be above 0 minutes"],
    ["vanCapacity", isPositive(vanCapacity), "must be above 0"],
    ["vanWorth", vanWorth === 0 || isPositive(vanWorth), "must be a number from 0"],
    ["iterations", isWhole(iterations, 0), "must be a whole number from 0"],
    ["timeLimit", timeLimit > 0, "must be above 0 seconds"],
    ["threads", isWhole(threads, 1, MOST.threads), `must be a whole number from 1 to ${MOST.threads}`],
  ]);
}
