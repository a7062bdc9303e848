import { mean, sampleStandardDeviation } from "simple-statistics";
import { counted, fixed, type Rows } from "../text/columns.js";
import type { RunRecord } from "./records.js";
import { type Case, gapsOf, type Setting } from "./summary.js";
import { signedRankP } from "./wilcoxon.js";

export interface ReportTable {
  readonly title: string;
  /** The header first. */
  readonly rows: Rows;
  readonly notes: readonly string[];
}

type Statistic = (values: number[]) => number;
type Column = readonly [header: string, cell: (item: Case) => string];

const orBlank = (values: readonly number[], statistic: Statistic, digits: number): string =>
  values.length === 0 ? "" : fixed(statistic([...values]), digits);
const highest = (values: number[]): number => Math.max(...values);
const spread = (values: number[]): number => (values.length > 1 ? sampleStandardDeviation(values) : 0);

/** The columns of the paper's Table 2, with the spread of the runs; and beside replays, with the service. */
function columnsFor(method: string): Column[] {
  const own = ({ runs }: Case): Case["runs"] => runs.filter((run) => run.method === method);
  const figure =
    (valueIn: (run: RunRecord) => number | null | undefined, statistic: Statistic, digits: number): Column[1] =>
    (item) => {
      const values = own(item).flatMap((run) => valueIn(run) ?? []);
      return orBlank(values, statistic, digits);
    };
  const profit = (statistic: Statistic): Column[1] => figure((run) => run.profit, statistic, 3);
  const time: Column = [`${method} time s`, figure(({ seconds }) => seconds, mean, 3)];
  if (method === "exact" || method === "milp") {
    const status = (item: Case): string =>
      ["optimal", "infeasible", "feasible", "unknown"].find((s) => own(item).some((run) => run.status === s)) ?? "";
    return [[`${method} value`, profit(highest)], time, [`${method} status`, status]];
  }
  const gap: Column = [`${method} gap %`, (item) => orBlank(gapsOf(item, method), mean, 2)];
  return [
    [`${method} best`, profit(highest)],
    [`${method} mean`, profit(mean)],
    [`${method} sd`, profit(spread)],
    time,
    gap,
    [`${method} rides served`, figure(({ service }) => service?.ridesServed, mean, 1)],
    [`${method} parcels served`, figure(({ service }) => service?.parcelsServed, mean, 1)],
    [`${method} wait min`, figure(({ service }) => service?.meanWait, mean, 1)],
    [`${method} longest decision s`, figure(({ decisions }) => decisions?.longestSeconds, highest, 3)],
  ];
}

export function tableOf(setting: Setting): ReportTable {
  const { title, methods, cases } = setting;
  const extras = [...new Set(cases.flatMap(({ reference }) => Object.keys(reference?.extras ?? {})))];
  const all: Column[] = [
    ["instance", ({ name }) => name],
    ["K", ({ runs }) => [...new Set(runs.map(({ fleetSize }) => fleetSize))].sort((a, b) => a - b).join("/")],
    ["reference", ({ reference }) => (reference?.best === undefined ? "" : fixed(reference.best))],
    ...extras.map((header): Column => [header, ({ reference }) => reference?.extras[header] ?? ""]),
    ...methods.flatMap(columnsFor),
  ];
  const shown = all.filter(([, cell]) => cases.some((item) => cell(item) !== ""));
  const rows = [shown.map(([header]) => header), ...cases.map((item) => shown.map(([, cell]) => cell(item)))];
  const pairs = methods.flatMap((first, index) =>
    methods.slice(index + 1).map((second) => comparison(cases, first, second)),
  );
  const notes = [...methods.map((method) => overall(cases, method)), ...pairs, ...passedOver(cases)];
  return { title, rows, notes: [...notes, ...provenance(cases)] };
}

function passedOver(cases: readonly Case[]): string[] {
  const passed = cases.filter(({ isPassedOver }) => isPassedOver);
  if (passed.length === 0) return [];
  const why = passed[0].runs[0].options.replay ? "; beside replays, its flags must have --optional-rides" : "";
  return [`The reference is not used for ${counted(passed.length, "instance")}, as it is for other rules${why}`];
}

function overall(cases: readonly Case[], method: string): string {
  const runs = cases.flatMap((item) => item.runs.filter((run) => run.method === method));
  const gaps = cases.map((item) => gapsOf(item, method)).filter(({ length }) => length > 0);
  const parts = [
    counted(runs.length, "run"),
    `${gaps.flat().filter((gap) => gap === 0).length} at the best known value`,
    ...(gaps.flat().length < runs.length ? [`${runs.length - gaps.flat().length} without a plan`] : []),
    ...(gaps.length > 0 ? [`mean gap ${fixed(mean(gaps.map((some) => mean(some))), 2)}%`] : []),
    `mean time ${fixed(mean(runs.map(({ seconds }) => seconds)))} s`,
  ];
  return `${method}: ${parts.join(", ")}`;
}

/** Paired by instance, since the runs of one instance are not independent evidence about the others. */
function comparison(cases: readonly Case[], first: string, second: string): string {
  const differences = cases.flatMap((item) => {
    const [a, b] = [gapsOf(item, first), gapsOf(item, second)];
    return a.length > 0 && b.length > 0 ? [Number((mean(a) - mean(b)).toFixed(9))] : [];
  });
  const count = (sign: number): number => differences.filter((difference) => Math.sign(difference) === sign).length;
  const p = signedRankP(differences);
  const test = `Wilcoxon signed-rank p ${p < 1e-6 ? "< 0.000001" : `= ${Number(p.toPrecision(2))}`}`;
  return `${second} against ${first}: better on ${count(1)}, worse on ${count(-1)}, equal on ${count(0)} instances; ${test}`;
}

function provenance(cases: readonly Case[]): string[] {
  const sources = cases.flatMap(({ runs }) =>
    runs.map(({ sarp, machine }) => `sarp ${sarp}, Node ${machine.node}, ${machine.cpu}`),
  );
  return [...new Set(sources)].sort().map((source) => `Run with ${source}`);
}
