import { describeNoise, FIGURE_LABELS, figuresOf, type Policy } from "@sarp/solver";
import { columns, fixed, paragraphs } from "./columns.js";

const signed = (value: number, digits: number): string => fixed(value, digits).replace(/^(?=\d)/, "+");

/** A column for each policy, from the passengers alone to the loosest rule, and the change between those two. */
export function policiesText(policies: readonly Policy[]): string {
  const figures = policies.map(({ result }) => figuresOf(result));
  const rowOf = (label: string, digits: number, values: readonly (number | undefined)[]): string[] => {
    const [before, after] = [values[0], values.at(-1)];
    const change = before === undefined || after === undefined ? "" : signed(after - before, digits);
    return [label, ...values.map((value) => (value === undefined ? "-" : fixed(value, digits))), change];
  };
  const [profits, ...others] = FIGURE_LABELS.map(({ key, label, digits }) =>
    rowOf(
      label,
      digits,
      figures.map((one) => one?.[key]),
    ),
  );
  const gains = figures.slice(1).map((one) => (one && figures[0] ? signed(one.profit - figures[0].profit, 2) : "-"));
  const turnedDown = policies.map(({ result }) =>
    result.profit === null ? undefined : (result.turnedDown?.length ?? 0),
  );
  const noises = policies.map(({ noise }) => (typeof noise === "number" ? fixed(noise, 2) : "-"));
  const table = columns([
    ["", ...policies.map(({ label }) => label), "Change"],
    profits,
    ["  added by parcels", "", ...gains, ""],
    ...others,
    ...(turnedDown.some(Boolean) ? [rowOf("Rides turned down", 0, turnedDown)] : []),
    ...(noises.some((noise) => Number(noise) > 0) ? [["Search noise", ...noises, ""]] : []),
    ["Status", ...policies.map(({ result }) => result.status), ""],
  ]);
  return paragraphs([table, describeNoise(policies)]);
}
