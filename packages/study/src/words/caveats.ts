import { counted, grouped } from "@sarp/plot";
import { ROUNDING } from "../statistics.js";
import { type Figures, money, type Setting } from "./facts.js";
import { caveatOnForesight, warningsOnReplays } from "./foresight.js";

/** With fewer, a log is mostly a thin sample of a fleet's day. */
const FEW_RIDES = 500;
/** Of a parcel's cost. */
const MUCH_NOISE = 0.1;

/** For each parcel at the least volume that carries any, where it weighs most. */
function noiseOf({ volumes, drift }: Figures): { offered: number; cost: number; drift: number } | undefined {
  const volume = volumes.find(({ breakEvenFare }) => breakEvenFare);
  if (!volume?.breakEvenFare || drift === null) return undefined;
  return { offered: volume.offered, cost: volume.breakEvenFare.mean, drift: drift / volume.carried.mean };
}

export function warningsOf(figures: Figures, setting: Setting): string[] {
  const { parcels, wasHurried, terms } = setting;
  const { rows, rowsPlanned, rides } = figures;
  const noise = noiseOf(figures);
  const first = parcels.reduce((least, { pickupWindow }) => Math.min(least, pickupWindow.earliest), Infinity);
  const last = parcels.reduce((most, { deliveryWindow }) => Math.max(most, deliveryWindow.latest), -Infinity);
  const meets = terms.day.passengers.some(({ window }) => window.latest >= first && window.earliest <= last);
  return [
    rows.length < rowsPlanned && `The study was stopped with ${rows.length} of its ${rowsPlanned} days planned.`,
    wasHurried && "The time limit cut the searches short, so costs may be too high, and too few parcels carried.",
    figures.volumes.some(({ draws }) => draws === 1) &&
      "A volume with one draw has no range, and its difference from another may be chance.",
    rides < FEW_RIDES &&
      `The day has only ${counted(rides, "ride")}. If the log is a sample, the real fleet passes more parcels on its way, and its costs are likely to be lower.`,
    parcels.length > 0 && !meets && "No ride falls in the parcels' hours, so the cars work as vans there.",
    noise &&
      noise.drift > MUCH_NOISE * Math.abs(noise.cost) + ROUNDING &&
      `The search was too short to settle the rides' plan, so the cost at ${counted(noise.offered, "parcel")} may be too low. Allow it more iterations or time.`,
    rows.some(({ breakEvenFare }) => (breakEvenFare ?? 0) < -ROUNDING) &&
      "Some costs are below zero, as in these distances the way through a parcel's stop can be shorter than the direct one.",
    ...(rows.length === rowsPlanned ? warningsOnReplays(figures, setting) : []),
  ].filter((warning) => typeof warning === "string");
}

export function caveatsOf(figures: Figures, { log }: Setting): string[] {
  const noise = noiseOf(figures);
  const each = (amount: number): string => money(amount, figures.currency);
  const method =
    "Plans are the best found, not proved best. The rides alone are searched longest, so costs tend to err high, most of all at great volumes; a longer search may lower them, and the vans' kilometres too.";
  const gained =
    noise?.drift && noise.drift > ROUNDING
      ? `${each(figures.drift ?? 0)}, or ${each(noise.drift)} a parcel at ${grouped(noise.offered)} a day`
      : "nothing";
  const control = noise && ` As a control, the same search with no parcels gained ${gained}.`;
  return [
    "The cost is of driving and of any cost of using a car. It leaves out wages for the extra minutes, sorting, insurance, failed deliveries and what passengers think of parcels.",
    caveatOnForesight(figures),
    "Traffic is the same at every hour.",
    "The cars take only the parcels that fit and pay, unless one is required. The break-even fare is the mean for those; at that fare, many would not pay.",
    `It is one day${log.parcels.length === 0 ? ", and the parcels are made up: it does not show that anyone would send them" : ""}. Ranges from least to most are over the draws, and are not confidence intervals.`,
    "Vans get favourable terms, with no depot to drive from. They are compared in kilometres and vehicles, not in money.",
    `${method}${control ?? ""}`,
  ];
}
