import { CARRIAGE_RULES, DEFAULTS, type Fares, type RequestTerms } from "@sarp/model";
import { counted, formatPeriod, grouped } from "@sarp/plot";
import { lengthsOf } from "../day/parcels.js";
import { givenServiceTime } from "../day/terms.js";
import type { Assumption } from "../findings.js";
import { STUDY_DEFAULTS } from "../options.js";
import { mean } from "../statistics.js";
import { money, plain, type Setting } from "./facts.js";
import { assumedInReplays } from "./foresight.js";

type Source = Assumption["source"];
type Line = readonly [subject: string, text: string, source: Source];

const givenIf = (isGiven: boolean): Source => (isGiven ? "given" : "made up");
const givenIfAny = (...values: readonly unknown[]): Source => givenIf(values.some((value) => value !== undefined));

const unitOf = ({ parcels }: Setting["log"]): string =>
  parcels.every(({ size }) => size === 1) ? "parcels" : "in the parcels' unit of size";

/** One value, or the least and the most. */
function span(values: readonly number[], write: (value: number) => string = plain): string {
  const [least, most] = [values.reduce((a, b) => Math.min(a, b)), values.reduce((a, b) => Math.max(a, b))];
  return least === most ? write(least) : `${write(least)} to ${write(most)}`;
}

/** Everything that the figures rest on, with where it comes from. */
export function assumptionsOf(setting: Setting, currency: string): Assumption[] {
  const lines = [
    ...rides(setting),
    ...cars(setting, currency),
    ...parcels(setting),
    ...fares(setting, currency),
    ...vans(setting),
  ];
  return [...lines.map(([subject, text, source]) => ({ subject, text, source })), ...assumedInReplays(setting)];
}

function rides(setting: Setting): Line[] {
  const { log, options, terms } = setting;
  const { passengers, travel } = terms.day;
  const { rules = {}, origin } = options;
  const optional = passengers.filter((ride) => ride.optional).length;
  const own = passengers.filter(({ minutes, km }) => minutes !== undefined || km !== undefined).length;
  const lines: Line[] = [["Rides", `${grouped(passengers.length)}${origin ? `; ${origin}` : ""}`, "from the log"]];
  if (optional > 0) lines.push(["Optional rides", `${grouped(optional)} may be turned down`, "given"]);
  if (own > 0)
    lines.push(["Rides' trips", `${grouped(own)} take the minutes or kilometres logged for them`, "from the log"]);
  const sourceOf = (given: unknown, isDefault: boolean): Source =>
    given !== undefined ? "given" : isDefault ? "made up" : "from the log";
  if (travel.metric === "matrix")
    lines.push(["Roads", `a matrix of distances${travel.durations ? " and durations" : ""}`, "given"]);
  else {
    const { detour = 1, metric } = travel;
    const base = metric === "haversine" || metric === "euclidean" ? "the straight line" : `the metric ${metric}`;
    lines.push([
      "Roads",
      detour === 1 ? base : `${detour} times ${base}`,
      sourceOf(rules.detour ?? rules.metric, detour === 1),
    ]);
  }
  if (travel.metric !== "matrix" || !travel.durations)
    lines.push([
      "Speed",
      `${plain(travel.speed)} km/h all day`,
      sourceOf(rules.speed, travel.speed === DEFAULTS.speed),
    ]);
  return [
    ...lines,
    stop("A passenger's stop", log.passengers, terms.passengerServiceTime, rules.passengerServiceTime, setting),
  ];
}

function stop(
  subject: string,
  requests: readonly RequestTerms[],
  minutes: number,
  rule: number | undefined,
  { log, options }: Setting,
): Line {
  const hasOwn = (one: RequestTerms): boolean =>
    (one.serviceTime ?? one.pickupServiceTime ?? one.deliveryServiceTime) !== undefined;
  const own = rule === undefined ? requests.filter(hasOwn).length : 0;
  if (own > 0 && own === requests.length) return [subject, "as listed", "given"];
  const text = `${plain(minutes)} min at each end${own > 0 ? `, but for ${grouped(own)} that list their own` : ""}`;
  return [subject, text, givenIfAny(rule, givenServiceTime(log, options))];
}

function cars({ log, options, terms, fleet }: Setting, currency: string): Line[] {
  if (!fleet) return [];
  const { vehicles, fewest } = fleet;
  const { rules = {} } = options;
  const isOwn = log.vehicles.length > 0;
  const size = `${counted(vehicles.length, "car")} at every volume${fewest === undefined ? "" : `, where ${grouped(fewest)} were found to serve all rides`}`;
  const ending = vehicles.filter(({ end }) => end !== undefined).length;
  const starts = isOwn ? "as listed" : "each car starts at a point of some ride, at any hour";
  const ends = ending === 0 ? "ends at its last stop" : isOwn ? `${grouped(ending)} drive to an end` : "returns there";
  const hasOwnRoom = log.vehicles.some(({ capacity }) => capacity !== undefined);
  const hasOwnShift = log.vehicles.some(({ maxDuration }) => maxDuration !== DEFAULTS.maxDuration);
  const fixedCosts = vehicles.map(({ fixedCost }) => fixedCost);
  const { carriage = "free" } = terms.day;
  return [
    ["Fleet", size, isOwn ? "given" : givenIfAny(options.vehicles, options.spare)],
    ["Starts and ends", `${starts}; ${ends}`, givenIf(isOwn)],
    [
      "Shifts",
      `at most ${span(vehicles.map(({ maxDuration }) => maxDuration / 60))} hours`,
      givenIf(hasOwnShift || rules.maxDuration !== undefined),
    ],
    [
      "Room in a car",
      `${span(vehicles.map(({ capacity = 0 }) => capacity))} ${unitOf(log)}`,
      givenIf(hasOwnRoom || rules.capacity !== undefined),
    ],
    [
      "Cost of using a car",
      `${span(fixedCosts, (cost) => money(cost, currency))} a day`,
      givenIf(fixedCosts.some(Boolean) || rules.fixedCost !== undefined),
    ],
    [
      "Mixing",
      carriage === "free"
        ? "parcels may stay aboard during rides, which make no detour"
        : CARRIAGE_RULES[carriage].summary,
      givenIfAny(terms.day.carriage),
    ],
  ];
}

function parcels(setting: Setting): Line[] {
  const { log, options, terms, parcels: drawn } = setting;
  const { day, volumes } = terms;
  const { draws = STUDY_DEFAULTS.draws, parcelHours, dueWithin } = options;
  const meanKm = (trips: Parameters<typeof lengthsOf>[1]): string =>
    `${grouped(mean(lengthsOf(day, trips)) || 0, 1)} km`;
  const lengths = `${meanKm(drawn)} on average, where a ride goes ${meanKm(day.passengers)}`;
  const offered = `${new Intl.ListFormat("en-GB").format(volumes.map((volume) => grouped(volume)))} a day, in ${counted(draws, "random draw")} each`;
  const stops = stop(
    "A parcel's stop",
    log.parcels,
    terms.parcelServiceTime,
    options.rules?.parcelServiceTime,
    setting,
  );
  const required: Line[] = drawn.some((parcel) => parcel.required)
    ? [["Required parcels", "are carried even at a loss", "given"]]
    : [];
  if (log.parcels.length > 0) {
    const listed = `${grouped(log.parcels.length)}, with their places, times and sizes; ${lengths}`;
    return [
      ["Parcels", listed, "given"],
      ["Parcels offered", `${offered}, from that list`, givenIfAny(options.volumes)],
      stops,
      ...required,
    ];
  }
  return [
    ["Parcels offered", offered, givenIfAny(options.volumes)],
    ["Parcels' places", "from one ride's pickup to another's drop-off", "made up"],
    ["Parcels' trips", lengths, givenIfAny(options.parcelKm)],
    [
      "Parcels are ready",
      `evenly over ${formatPeriod(parcelHours ?? STUDY_DEFAULTS.parcelHours)}`,
      givenIfAny(parcelHours),
    ],
    ["Parcels are due", `within ${plain(dueWithin ?? STUDY_DEFAULTS.dueWithin)} min`, givenIfAny(dueWithin)],
    stops,
    ...required,
  ];
}

function fares({ options, terms: { day } }: Setting, currency: string): Line[] {
  const sourceOf = (...keys: readonly (keyof Fares)[]): Source =>
    givenIf(keys.some((key) => options.rules?.fares?.[key] !== undefined || day.fares[key] !== DEFAULTS.fares[key]));
  const tariff = (
    subject: string,
    requests: readonly { fare?: number }[],
    base: keyof Fares,
    perKm: keyof Fares,
    ownSource: Source,
  ): Line => {
    const own = requests.filter(({ fare }) => fare !== undefined).length;
    if (own > 0 && own === requests.length) return [subject, "its own fare", ownSource];
    const rate = `${money(day.fares[base], currency)} plus ${money(day.fares[perKm], currency)} a km`;
    return [subject, `${rate}${own > 0 ? `, but for ${grouped(own)} with their own fare` : ""}`, sourceOf(base, perKm)];
  };
  // Where every ride is served, what they pay is on both sides of the gain.
  const ridesMatter = day.passengers.some(({ optional }) => optional);
  return [
    ...(ridesMatter ? [tariff("A ride pays", day.passengers, "passengerBase", "passengerPerKm", "from the log")] : []),
    tariff("A parcel pays", day.parcels, "parcelBase", "parcelPerKm", "given"),
    ["Driving costs", `${money(day.fares.costPerKm, currency)} a km`, sourceOf("costPerKm")],
  ];
}

function vans({ log, options: { vanCapacity, vanWorth }, terms }: Setting): Line[] {
  return [
    ["Vans", "have the cars' speed, stops and shifts; each starts at a parcel's pickup", "made up"],
    ["Room in a van", `${plain(terms.vanCapacity)} ${unitOf(log)}`, givenIfAny(vanCapacity)],
    ["One van fewer", `is worth ${plain(vanWorth ?? STUDY_DEFAULTS.vanWorth)} km of driving`, givenIfAny(vanWorth)],
  ];
}
