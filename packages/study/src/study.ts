import { DEFAULTS, type Instance, type Parcel } from "@sarp/model";
import { asBooked } from "./day/as-booked.js";
import { fleetOf } from "./day/fleet.js";
import { drawParcels } from "./day/parcels.js";
import { termsOf } from "./day/terms.js";
import type { Study } from "./findings.js";
import { assertStudyOptions, STUDY_DEFAULTS, type StudyOptions, type StudyProgress } from "./options.js";
import { type Chore, handsFor, workThrough } from "./search/crew.js";
import { countdown, defaultIterations } from "./search/effort.js";
import { Replays } from "./search/replays.js";
import { type Baseline, planRides } from "./search/rides.js";
import { Rows } from "./search/rows.js";
import { volumesOf } from "./volumes.js";
import { answerOf } from "./words/answer.js";
import { assumptionsOf } from "./words/assumptions.js";
import { caveatsOf, warningsOf } from "./words/caveats.js";

/** Of the time, and of the progress. The rows have the rest. */
const SHARES = { fleet: 0.05, rides: 0.2, replays: 0.2 };
/** Of a row's main search. */
const EFFORT_FOR_FLEET = 0.02;
/** With less of a time limit left, the replays do without a search, which takes half as long as all before it. */
const SHARE_FOR_SEARCHING_REPLAYS = 0.4;

/**
 * What parcels would cost and earn beside a day's rides: by volume, against separate vans, and without foresight. Parcels
 * and vehicles are made up unless `log` has its own. Bad input is an `InputError`, and too small a fleet its subclass `NoPlan`.
 */
export async function study(log: Instance, options: StudyOptions = {}): Promise<Study> {
  const timeFor = countdown(options.timeLimit);
  assertStudyOptions(options);
  const terms = termsOf(log, options);
  const { draws = STUDY_DEFAULTS.draws, seed = STUDY_DEFAULTS.seed, iterations = defaultIterations(log) } = options;
  const { signal, vanWorth = STUDY_DEFAULTS.vanWorth, replay = true, timeLimit = Infinity } = options;
  const parcelsByDraw: Parcel[][] = Array.from({ length: draws }, (_, draw) => drawParcels(terms, options, draw + 1));
  const [rows, replays] = [new Rows(parcelsByDraw, terms.volumes), new Replays(replay ? draws : 0, seed)];
  const tell = (phase: StudyProgress["phase"], share: number): void =>
    options.onProgress?.({
      ...{ phase, share, rowsDone: rows.done.length, rowsPlanned: rows.planned },
      ...{ replaysDone: replays.done, replaysPlanned: replays.planned },
    });

  tell("fleet", 0);
  const forFleet = { iterations: Math.ceil(EFFORT_FOR_FLEET * iterations), timeLimit: timeFor(SHARES.fleet) };
  const fleet = await fleetOf(terms, options, { seed, signal, ...forFleet });
  const hasFleet = !signal?.aborted;
  const day: Instance = { ...terms.day, vehicles: fleet.vehicles };
  const startWorker = (options.threads ?? 1) > 1 ? options.startWorker : undefined;
  const baseline = await planRides(
    { ...day, parcels: [], carriage: "free" },
    fleet,
    { seed, signal, iterations, startWorker, timeLimit: timeFor(SHARES.rides) },
    (share) => tell("rides", SHARES.fleet + share * SHARES.rides),
  );

  const hands = handsFor(rows.planned + replays.planned, options);
  const forReplays = replay ? SHARES.replays : 0;
  const forRows = 1 - SHARES.fleet - SHARES.rides - forReplays;
  const tellDone = (): void =>
    tell(
      "parcels",
      1 - forRows * (1 - rows.done.length / rows.planned) - forReplays * (1 - replays.done / (2 * draws)),
    );
  const booked = asBooked(day, baseline?.result.routes ?? [], log.vehicles.length > 0, options);
  const replayed = featured(terms.volumes, log);
  /** The replays come last, as they cannot be hurried. */
  function* chores({ result: passengersOnly }: Baseline): Generator<Chore> {
    const van = { capacity: terms.vanCapacity, worth: vanWorth };
    const limits = { seed, iterations, timeLimit: timeFor(forRows / (forRows + forReplays)) };
    yield* rows.chores({ day, passengersOnly, van, ...limits }, hands, tellDone);
    const seconds = timeFor(1) ?? Infinity;
    const policy = rows.wasHurried || seconds < SHARE_FOR_SEARCHING_REPLAYS * timeLimit ? "insertion" : "search";
    const dayOf = (draw: number): Instance => booked.draw(draw, parcelsByDraw[draw - 1].slice(0, replayed));
    yield* replays.chores(dayOf, policy, seconds, tellDone);
  }
  if (baseline) {
    tellDone();
    await workThrough(chores(baseline), hands, options);
  }

  const volumes = volumesOf(rows.done);
  const offers = volumes.map(({ offered }) => offered);
  const headline = featured(offers, log);
  const figures = {
    volumes,
    rows: rows.done,
    rowsPlanned: rows.planned,
    withoutForesight: replays.findings({ offered: replayed, leastWait: booked.leastWait }),
    rides: day.passengers.length,
    vehicles: hasFleet ? fleet.vehicles.length : 0,
    currency: options.currency ?? (day.fares.costPerKm === DEFAULTS.fares.costPerKm ? "$" : ""),
    drift: baseline?.drift ?? null,
  };
  const setting = {
    log,
    options,
    terms,
    fleet: hasFleet ? fleet : undefined,
    booked: figures.withoutForesight ? booked : undefined,
    parcels: parcelsByDraw.flat(),
    wasHurried: rows.wasHurried,
  };
  return {
    name: log.name,
    answer: answerOf(figures, volumes[offers.indexOf(headline)]),
    warnings: warningsOf(figures, setting),
    assumptions: assumptionsOf(setting, figures.currency),
    caveats: caveatsOf(figures, setting),
    ...figures,
    example: rows.exampleAt(headline),
  };
}

/** The volume that the answer speaks of: the middle one unless that is 0, or all of the user's own parcels. */
const featured = (volumes: readonly number[], log: Instance): number =>
  (log.parcels.length === 0 && volumes[(volumes.length - 1) >> 1]) || volumes[volumes.length - 1];
