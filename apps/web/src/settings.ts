import type { LoadOptions } from "@sarp/formats";
import type { GenerateOptions } from "@sarp/generator";
import { InputError, type Overrides } from "@sarp/model";

/** What the forms hold, as typed. A blank leaves the choice to the file or to the defaults. */
const GENERATOR_SETTINGS = {
  passengers: "12",
  parcels: "8",
  vehicles: "",
  lambda: "5",
  seed: "1",
  layout: "uniform",
  times: "uniform",
  parcelWindow: "",
  dayFrom: "",
  dayTo: "",
};

const RULE_SETTINGS = {
  passengerBase: "",
  passengerPerKm: "",
  parcelBase: "",
  parcelPerKm: "",
  costPerKm: "",
  fixedCost: "",
  speed: "",
  maxDuration: "",
  capacity: "",
};

const FILE_SETTINGS = {
  fleet: "",
  start: "",
  metric: "",
  decimal: "",
  dateOrder: "",
  timeUnit: "",
  encoding: "",
  columns: "",
};

const DEFAULT_SETTINGS = { ...GENERATOR_SETTINGS, ...RULE_SETTINGS, ...FILE_SETTINGS };
export type Settings = Readonly<typeof DEFAULT_SETTINGS>;

/** A working day with a tight fleet shows more than the paper's sparse 24 hours. */
const EXAMPLE = {
  passengers: "18",
  parcels: "9",
  vehicles: "fewest",
  lambda: "10",
  seed: "3",
  parcelWindow: "90",
  dayFrom: "8",
  dayTo: "15",
};

const LINKED = Object.keys({ ...GENERATOR_SETTINGS, ...RULE_SETTINGS }) as (keyof Settings)[];
/** More than this would hold up the page. */
const MOST_GENERATED = 10_000;

export function settingsFromLink({ search, hash }: Location): Settings {
  const given = new URLSearchParams(hash.slice(1) || search);
  if (!LINKED.some((key) => given.has(key))) return { ...DEFAULT_SETTINGS, ...EXAMPLE };
  return {
    ...DEFAULT_SETTINGS,
    ...Object.fromEntries(LINKED.flatMap((key) => (given.has(key) ? [[key, given.get(key)]] : []))),
  };
}

/** Defaults are written out too, so that a link outlives a change of them. */
export function linkOf(settings: Settings): string {
  return `#${new URLSearchParams(LINKED.filter((key) => settings[key] !== "").map((key) => [key, settings[key]]))}`;
}

export function numberIn(text: string, place: string): number | undefined {
  if (text.trim() === "") return undefined;
  const value = /^(inf|∞)$/i.test(text.trim()) ? Infinity : Number(text);
  if (Number.isNaN(value)) throw new InputError([{ place, cause: `"${text}" is not a number` }]);
  return value;
}

function rulesOf(settings: Settings): Omit<Overrides, "vehicles"> {
  const entries = Object.keys(RULE_SETTINGS).map((key) => [key, numberIn(settings[key as keyof Settings], key)]);
  const { fixedCost, speed, maxDuration, capacity, ...fares } = Object.fromEntries(entries);
  return { fixedCost, speed, maxDuration, capacity, fares };
}

export function generateOptionsOf(settings: Settings): GenerateOptions {
  const number = (key: keyof Settings): number | undefined =>
    settings[key] === "fewest" ? undefined : numberIn(settings[key], key);
  for (const place of ["passengers", "parcels", "vehicles"] as const) {
    if ((number(place) ?? 0) <= MOST_GENERATED) continue;
    throw new InputError([{ place, cause: `this page makes at most ${MOST_GENERATED}; sarp generate makes more` }]);
  }
  return {
    passengers: number("passengers") ?? 0,
    parcels: number("parcels") ?? 0,
    vehicles: settings.vehicles === "fewest" ? "fewest" : number("vehicles"),
    day: { earliest: Math.round(60 * (number("dayFrom") ?? 0)), latest: Math.round(60 * (number("dayTo") ?? 24)) },
    lambda: number("lambda") ?? Infinity,
    seed: number("seed") ?? 1,
    layout: settings.layout as GenerateOptions["layout"],
    times: settings.times as GenerateOptions["times"],
    parcelWindow: number("parcelWindow"),
    rules: rulesOf(settings),
  };
}

function startOf(text: string): Pick<LoadOptions, "start" | "startPlace"> {
  if (text === "") return {};
  if (!text.includes(",") || /\p{L}{2}/u.test(text)) return { startPlace: text };
  const [x, y, more] = text.split(",").map((part) => numberIn(part, "--start"));
  if (x === undefined || y === undefined || more !== undefined)
    throw new InputError("--start needs two numbers, such as 52.52,13.40");
  return { start: { x, y } };
}

export function loadOptionsOf(settings: Settings): LoadOptions {
  const { fleet, start, metric, decimal, dateOrder, timeUnit, encoding, columns } = settings;
  const chosen = Object.entries({ metric, decimal, dateOrder, timeUnit, encoding }).filter(([, value]) => value !== "");
  const mapped = columns.split(/[;\n]/).filter((pair) => pair.trim() !== "");
  return {
    ...rulesOf(settings),
    ...Object.fromEntries(chosen),
    vehicles: numberIn(fleet, "--vehicles"),
    ...startOf(start.trim()),
    columns: Object.fromEntries(mapped.map((pair) => [pair.replace(/=.*/, "").trim(), pair.replace(/^[^=]*=?/, "")])),
  };
}
