import { CARRIAGE_NAMES, DEFAULTS, type Fares, type Overrides } from "@sarp/model";
import { Command, Option } from "commander";
import { amount, choice, positive } from "./parsers.js";

const SAME_NAMES = [
  "maxDuration",
  "capacity",
  "fixedCost",
  "speed",
  "serviceTime",
  "carriage",
  "optionalRides",
  "requiredParcels",
  "passengerServiceTime",
  "parcelServiceTime",
  "notice",
  "parcelNotice",
  "longestWait",
  "onDemand",
] as const;

export interface RuleFlags extends Partial<Fares>, Pick<Overrides, (typeof SAME_NAMES)[number]> {
  readonly return?: boolean;
}

export function addRuleFlags(
  command: Command,
  carriage = choice("--carriage <name>", "how parcels and rides may mix in a route (free)", CARRIAGE_NAMES),
  [notice, parcelNotice] = [
    new Option("--notice <minutes>", "rides are booked this long before their windows open").argParser(amount),
    new Option("--parcel-notice <minutes>", "likewise parcels").argParser(amount),
  ],
): Command {
  const { fares } = DEFAULTS;
  return command
    .optionsGroup("Rules, in place of the file's or the paper's:")
    .option("--max-duration <minutes>", `the longest shift (${DEFAULTS.maxDuration})`, amount)
    .option("--capacity <size>", "of every vehicle, for parcels (no limit)", amount)
    .option("--fixed-cost <amount>", "of every vehicle used (0)", amount)
    .option("--speed <km/h>", `(${DEFAULTS.speed})`, positive)
    .option("--service-time <minutes>", `at each stop (${DEFAULTS.serviceTime})`, amount)
    .option("--passenger-base <amount>", `γ1, a ride's base fare (${fares.passengerBase})`, amount)
    .option("--passenger-per-km <amount>", `μ1 (${fares.passengerPerKm})`, amount)
    .option("--parcel-base <amount>", `γ2, a parcel's base fare (${fares.parcelBase})`, amount)
    .option("--parcel-per-km <amount>", `μ2 (${fares.parcelPerKm})`, amount)
    .option("--cost-per-km <amount>", `μ3, the cost of driving (${fares.costPerKm})`, amount)
    .addOption(carriage)
    .option("--return", "every vehicle ends at its start")
    .option("--optional-rides", "any ride may be turned down")
    .option("--required-parcels", "every parcel must be carried")
    .option("--passenger-service-time <minutes>", "in place of --service-time, for rides", amount)
    .option("--parcel-service-time <minutes>", "likewise for parcels", amount)
    .option("--longest-wait <minutes>", "a ride's window closes this long after it opens", amount)
    .option("--on-demand", "a ride is wanted from the moment it is booked, unless that is over an hour ahead")
    .addOption(notice)
    .addOption(parcelNotice);
}

export function rulesOf(flags: RuleFlags): Omit<Overrides, "vehicles"> {
  const pick = (names: readonly string[]): object =>
    Object.fromEntries(names.map((name) => [name, flags[name as keyof RuleFlags]]));
  return { ...pick(SAME_NAMES), returns: flags.return, fares: pick(Object.keys(DEFAULTS.fares)) };
}

/** Undefined unless the text is nothing but such flags. */
export function parseRuleFlags(text: string): RuleFlags | undefined {
  const command = addRuleFlags(new Command().exitOverride().configureOutput({ writeErr() {}, writeOut() {} }));
  try {
    return command.parse(text.trim().split(/\s+/), { from: "user" }).opts();
  } catch {
    return undefined;
  }
}
