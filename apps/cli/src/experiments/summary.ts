import { asFlag } from "../flags/parsers.js";
import { canonical, type RunRecord } from "./records.js";
import type { ReferenceRow } from "./reference.js";

/** All runs of one instance under one set of rules. */
export interface Case {
  readonly name: string;
  readonly runs: readonly RunRecord[];
  readonly reference: ReferenceRow | undefined;
  /** Whether the reference has a value for the instance, but only under other rules. */
  readonly isPassedOver: boolean;
  /** The best of the reference and of every run under these rules, in any table; gaps are measured from it. */
  readonly best: number | undefined;
}

/** Runs that may share a table. */
export interface Setting {
  readonly title: string;
  readonly methods: readonly string[];
  readonly cases: readonly Case[];
}

/** Users' own policies follow. */
const METHOD_ORDER = ["exact", "milp", "paper", "ils", "insertion", "search"];

const rankOf = (method: string): number => METHOD_ORDER.indexOf(method) + 1 || METHOD_ORDER.length + 1;

function groupBy<Item>(items: readonly Item[], keyOf: (item: Item) => string): Item[][] {
  const groups = new Map<string, Item[]>();
  for (const item of items) {
    if (!groups.has(keyOf(item))) groups.set(keyOf(item), []);
    groups.get(keyOf(item))?.push(item);
  }
  return [...groups].sort(([a], [b]) => a.localeCompare(b, "en", { numeric: true })).map(([, group]) => group);
}

function flagText(name: string, value: unknown): string {
  if (value === true) return asFlag(name);
  return `${asFlag(name)} ${typeof value === "object" ? JSON.stringify(value) : String(value).slice(0, 20)}`;
}

function titleOf({ options: { replay, ...options }, rules }: RunRecord): string {
  const flags = Object.keys(options)
    .sort()
    .map((name) => flagText(name, options[name]));
  const fleet =
    "vehicles" in rules ? "Fleet from the reference" : "vehicles" in options ? "Fleet by flag" : "Every listed vehicle";
  return `${replay ? "Replays, with every request optional; " : ""}${replay ? fleet.toLowerCase() : fleet}; ${flags.join(" ") || "default options"}`;
}

export function summarise(records: readonly RunRecord[], reference: readonly ReferenceRow[]): Setting[] {
  const settingOf = (record: RunRecord): string => `${"vehicles" in record.rules ? 0 : 1} ${canonical(record.options)}`;
  const bestOfRuns = new Map<string, number>();
  for (const record of records) {
    const problem = problemOf(record);
    if (record.profit !== null) bestOfRuns.set(problem, Math.max(record.profit, bestOfRuns.get(problem) ?? -Infinity));
  }
  return groupBy(
    records.toSorted((a, b) => a.seed - b.seed),
    settingOf,
  ).map((runs) => {
    const groups = groupBy(runs, ({ instance, checksum, rules }) => `${instance} ${checksum} ${canonical(rules)}`);
    const cases = groups.map((group): Case => {
      const [{ instance, checksum }] = group;
      const row = reference.find((candidate) => appliesTo(candidate, group[0]));
      const values = [row?.best, bestOfRuns.get(problemOf(group[0]))].filter((value) => typeof value === "number");
      const hasNamesake = groups.some(([other]) => other.instance === instance && other.checksum !== checksum);
      const name = hasNamesake ? `${instance}@${checksum.slice(0, 6)}` : instance;
      const isPassedOver = !row && reference.some((other) => other.instance === instance && other.best !== undefined);
      const best = values.length > 0 ? Math.max(...values) : undefined;
      return { name, runs: group, reference: row, isPassedOver, best };
    });
    const methods = [...new Set(runs.map(({ method }) => method))].sort(
      (a, b) => rankOf(a) - rankOf(b) || a.localeCompare(b, "en"),
    );
    return { title: titleOf(runs[0]), methods, cases };
  });
}

/** These change what a run finds, but not what a plan can earn: one with hindsight ignores when requests are booked. */
const OPTIONS_OF_A_RUN = [
  "timeLimit",
  "iterations",
  "stall",
  "threads",
  "every",
  "policyIterations",
  "notice",
  "parcelNotice",
];
const HARMLESS_OPTIONS = [...OPTIONS_OF_A_RUN, "decimal", "dateOrder", "timeUnit", "column", "encoding", "replay"];

const problemOf = ({ instance, checksum, rules, options }: RunRecord): string =>
  `${instance} ${checksum} ${canonical(rules)} ${rulesIn(options, OPTIONS_OF_A_RUN)}`;

/** A known value holds only under the rules it was found for. */
function appliesTo(row: ReferenceRow, { instance, options, rules, fleetSize }: RunRecord): boolean {
  const used = {
    ...rules,
    ...options,
    ...(options.vehicles === "min" && { vehicles: fleetSize }),
    ...(options.replay === true && { optionalRides: true, requiredParcels: undefined }),
  };
  return row.instance === instance && rulesIn(used) === rulesIn(row.rules);
}

const rulesIn = (settings: object, harmless = HARMLESS_OPTIONS): string =>
  canonical(Object.fromEntries(Object.entries(settings).filter(([name]) => !harmless.includes(name))));

const SAME_PROFIT = 1e-3;

/** In percent, for each run that found a plan. A reference's last digit does not count as a gap. */
export function gapsOf({ runs, best = 0 }: Case, method: string): number[] {
  return profitsOf(runs, method).map((profit) =>
    best - profit <= SAME_PROFIT ? 0 : (100 * (best - profit)) / (Math.abs(best) || 1),
  );
}

function profitsOf(runs: readonly RunRecord[], method: string): number[] {
  return runs.flatMap((run) => (run.method === method && run.profit !== null ? [run.profit] : []));
}
