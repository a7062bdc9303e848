import { DEFAULTS, type Instance, type Parcel } from "@sarp/model";
import { fleetOf } from "./day/fleet.js";
import { drawParcels } from "./day/parcels.js";
import { termsOf } from "./day/terms.js";
import type { Study, StudyRow } from "./findings.js";
import { assertStudyOptions, STUDY_DEFAULTS, type StudyOptions, type StudyProgress } from "./options.js";
import { handsFor, workRows } from "./search/crew.js";
import { countdown, defaultIterations } from "./search/effort.js";
import { type Baseline, planRides } from "./search/rides.js";
import type { RowTask } from "./search/row.js";
import { volumesOf } from "./volumes.js";
import { answerOf } from "./words/answer.js";
import { assumptionsOf } from "./words/assumptions.js";
import { caveatsOf, warningsOf } from "./words/caveats.js";

/** Of the time, and of the progress. */
const SHARES = { fleet: 0.05, rides: 0.2 };
/** Of a row's main search. */
const EFFORT_FOR_FLEET = 0.02;

/**
 * What parcels would cost and earn beside a day's rides, by volume, and against separate vans. Parcels and vehicles are
 * made up unless `log` has its own. Bad input is an `InputError`, and too small a fleet its subclass `NoPlan`.
 */
export async function study(log: Instance, options: StudyOptions = {}): Promise<Study> {
  const timeFor = countdown(options.timeLimit);
  assertStudyOptions(options);
  const terms = termsOf(log, options);
  const { draws = STUDY_DEFAULTS.draws, seed = STUDY_DEFAULTS.seed, iterations = defaultIterations(log) } = options;
  const { signal, vanWorth = STUDY_DEFAULTS.vanWorth } = options;
  const parcelsByDraw: Parcel[][] = Array.from({ length: draws }, (_, draw) => drawParcels(terms, options, draw + 1));
  const rowsPlanned = draws * terms.volumes.length;
  const rows: StudyRow[] = [];
  const tell = (phase: StudyProgress["phase"], share: number): void =>
    options.onProgress?.({ phase, share, rowsDone: rows.length, rowsPlanned });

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

  const hands = handsFor(rowsPlanned, options);
  /** Draw by draw, so that a study that is stopped has whole curves; the slowest rows first, so that the hands end together. */
  function* tasks({ result: passengersOnly }: Baseline): Generator<RowTask> {
    let left = rowsPlanned;
    for (const [index, parcels] of parcelsByDraw.entries()) {
      for (const volume of [...terms.volumes].reverse()) {
        const limits = {
          seed: seed ^ ((index + 1) << 8),
          iterations,
          timeLimit: timeFor(1 / Math.ceil(left-- / hands)),
        };
        const van = { capacity: terms.vanCapacity, worth: vanWorth };
        yield { day: { ...day, parcels: parcels.slice(0, volume) }, draw: index + 1, passengersOnly, van, ...limits };
      }
    }
  }
  const examples = new Map<number, { draw: number; example: Study["example"] }>();
  let wasHurried = false;
  const before = SHARES.fleet + SHARES.rides;
  const tellRows = (): void => tell("parcels", 1 - (1 - before) * (1 - rows.length / rowsPlanned));
  if (baseline) {
    tellRows();
    await workRows(tasks(baseline), hands, options, ({ row, plan, isHurried }, { day: instance, draw }) => {
      rows.push(row);
      wasHurried ||= isHurried;
      if (draw < (examples.get(row.offered)?.draw ?? Infinity))
        examples.set(row.offered, { draw, example: { instance, plan } });
      tellRows();
    });
  }

  rows.sort((a, b) => a.offered - b.offered || a.draw - b.draw);
  const volumes = volumesOf(rows);
  const hasOwnParcels = log.parcels.length > 0;
  const featured = hasOwnParcels ? volumes.at(-1) : volumes[(volumes.length - 1) >> 1];
  const headline = featured?.offered === 0 ? volumes.at(-1) : featured;
  const figures = {
    volumes,
    rows,
    rowsPlanned,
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
    parcels: parcelsByDraw.flat(),
    iterations,
    wasHurried,
  };
  return {
    name: log.name,
    answer: answerOf(figures, headline),
    warnings: warningsOf(figures, setting),
    assumptions: assumptionsOf(setting, figures.currency),
    caveats: caveatsOf(figures, setting),
    ...figures,
    example: (headline && examples.get(headline.offered)?.example) ?? null,
  };
}
