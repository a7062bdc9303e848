import type { ColumnChoices } from "../basics/options.js";
import { type Field, fieldOf, isLogField, looseFieldOf, plain } from "./fields.js";
import { matchWords, type WordMatch } from "./header-words.js";
import { unitOf } from "./units.js";

export interface Column {
  readonly index: number;
  readonly header: string;
  readonly field: Field;
  readonly unit: number;
  /** Whether its spelling is one of the less certain. */
  readonly isLoose: boolean;
  /** Whether an option gives it; and whether by its number. */
  readonly isGiven?: boolean;
  readonly isNumbered?: boolean;
  /** Whether its words mean this field only in a table of rides, as "start date" does. */
  readonly isOfRides?: boolean;
  /** Whether its cells, more than its header, tell what it is. */
  readonly isByCells?: boolean;
}

export const isColumnNumber = (wanted: string): boolean => /^\d+$/.test(wanted);

/** A data frame without names heads its columns 0, 1, 2. There a number is a header. */
function isCounted(names: readonly string[]): boolean {
  const filled = names.filter((name) => name !== "");
  return filled.length > 2 && filled.every((name, index) => name === String(Number(filled[0]) + index));
}

const isPosition = (names: readonly string[], wanted: string): boolean => isColumnNumber(wanted) && !isCounted(names);

/** The column that an option names, by its header or its number; -1 for none. */
export function indexNamed(names: readonly string[], wanted: string): number {
  if (isPosition(names, wanted)) return Number(wanted) <= names.length ? Number(wanted) - 1 : -1;
  return wanted === "" ? -1 : names.findIndex((name) => name !== "" && plain(name) === plain(wanted));
}

/** What each name of a header stands for: by the options, by its spelling, or by its words, in that order. */
export function columnsOf(names: readonly string[], choices: ColumnChoices): Column[] {
  const found = new Map<number, Column>();
  const taken = new Set<Field | undefined>();
  const take = (index: number, field: Field, how: Partial<Column>): void => {
    const header = how.header ?? names[index];
    found.set(index, { index, header, field, unit: unitOf(field, header), isLoose: false, ...how });
    taken.add(field);
  };
  const free = (): [number, string][] =>
    [...names.entries()].filter(([index, name]) => name !== "" && !found.has(index));

  for (const [field, wanted] of Object.entries(choices) as [Field, string][]) {
    const index = indexNamed(names, wanted);
    if (index >= 0) {
      // What the option adds in brackets, such as (UTC) or (m), counts as part of the header.
      const header = /\(.+\)$/.test(wanted) && !names[index].includes("(") ? wanted : names[index];
      take(index, field, { header, isGiven: true, isNumbered: isPosition(names, wanted) });
    } else if (wanted === "") taken.add(field);
  }
  const given = new Set(taken);
  for (const [index, name] of free()) {
    const field = fieldOf(name);
    if (field && !given.has(field)) take(index, field, {});
  }
  if (taken.has("earliest") || taken.has("latest")) taken.add("time");
  for (const [index, name] of free()) {
    const field = looseFieldOf(name);
    if (field && !taken.has(field)) take(index, field, { isLoose: true });
  }
  const matches = free().flatMap(([index, name]) => {
    const match = matchWords(name);
    return match ? [{ index, ...match }] : [];
  });
  const tellsPickup =
    taken.has("time") || taken.has("date") || matches.some((match) => isWhen(match) && !match.isOfRequest);
  for (const match of matches.sort((a, b) => a.rank - b.rank)) {
    const { index, field } = match;
    if (taken.has(field) || (isWhen(match) && match.isOfRequest && tellsPickup)) continue;
    const isOfRides =
      isWhen(match) || field === "fare" || (isLogField(field) && field !== "status" && field !== "cancelled");
    take(index, field, { isLoose: true, isOfRides });
  }
  return [...found.values()].sort((a, b) => a.index - b.index);
}

const isWhen = ({ field }: WordMatch): boolean => field === "time" || field === "date";

/** The flag that gives a column to a field, in a form that needs no quotes in a shell. */
export function columnFlag(
  field: Field,
  { names, index }: { readonly names: readonly string[]; readonly index: number },
): string {
  const word =
    (names[index] ?? "")
      .replace(/[([].*[)\]]/, "")
      .match(/[\p{L}\d]+/gu)
      ?.join("_") ?? "";
  return `--column ${field}=${indexNamed(names, word) === index ? word : index + 1}`;
}
