import { type InputFile, readSheets } from "@sarp/formats";
import { type Fault, InputError, METRIC_NAMES, type MetricName } from "@sarp/model";
import { parseRuleFlags, type RuleFlags } from "../flags/rules.js";
import { warnOfCodePage } from "../io/code-page.js";
import { INSTANCE_EXTENSION } from "../io/read.js";
import { warn } from "../io/terminal.js";

/** A type, not an interface, so that it can be stored as a record's settings. */
export type CaseRules = {
  readonly vehicles?: number;
  readonly maxDuration?: number;
  readonly metric?: MetricName;
} & Readonly<Pick<RuleFlags, keyof RuleFlags>>;

/** Known values for one instance under some rules. */
export interface ReferenceRow {
  readonly instance: string;
  readonly rules: CaseRules;
  readonly best?: number;
  /** Further columns, which a report shows as they are. */
  readonly extras: Readonly<Record<string, string>>;
}

/** `bench` keeps a copy under this name, where `report` finds it. */
export const REFERENCE_COPY = "reference.csv";

export const instanceName = (path: string): string => path.replace(/^.*[\\/]/, "").replace(INSTANCE_EXTENSION, "");

const NAME_HEADERS = ["file", "instance", "name"];
const KNOWN_HEADERS = [...NAME_HEADERS, "vehicles", "max_duration", "metric", "best"];

/** With a decimal point or comma. Thousands may be set off by a space, or by the other mark. */
function toNumber(text: string): number {
  const digits = text.normalize("NFKC").replace(/(?<=\d)(?: (?=\d{3})|,(?=\d{3}[\d,]*\.)|\.(?=\d{3}[\d.]*,))/g, "");
  return Number(digits.replace(",", "."));
}

export async function readReference(file: InputFile): Promise<ReferenceRow[]> {
  const [{ rows }, ...others] = await readSheets(file);
  const { name } = file;
  for (const { title, rows: unused } of others)
    if (unused.length > 0) warn(`${name}: sheet ${title}: not used, as only the first is read`);
  warnOfCodePage(file);
  const keyOf = (cell: string | number): string => String(cell).toLowerCase().replace(/[ -]/g, "_");
  const top = rows.findIndex(({ cells }) => cells.some((cell) => NAME_HEADERS.includes(keyOf(cell))));
  if (top < 0) throw new InputError('found no header row with a column "file"', file.name);
  const headers = rows[top].cells.map(keyOf);
  const faults: Fault[] = [];
  const body = rows.slice(top + 1);
  const showsPoint = body.some(({ cells }) => /^-?\d*\.\d+$/.test(String(cells[headers.indexOf("best")])));
  const read = body.map(({ number, cells, flaws }): ReferenceRow => {
    const text = (header: string): string => String(cells[headers.indexOf(header)] ?? "");
    const check = (header: string, holds: boolean, cause: string): unknown =>
      holds || faults.push({ place: `row ${number}, column ${header}`, cause: `"${text(header)}" ${cause}` });
    const numberIn = (header: string): number | undefined => {
      const value = text(header) === "" ? undefined : toNumber(text(header));
      check(header, value === undefined || Number.isFinite(value), "is not a number");
      const mayBeThousands = (showsPoint || header !== "best") && /^-?[1-9]\d{0,2},\d{3}$/.test(text(header));
      check(header, !mayBeThousands, "could be read in two ways; write it without a thousands separator");
      return value;
    };
    const metric = METRIC_NAMES.find((name) => name === text("metric").toLowerCase());
    check("metric", metric !== undefined || text("metric") === "", `is not one of ${METRIC_NAMES.join(", ")}`);
    if (cells.slice(headers.length).some((cell) => cell !== ""))
      faults.push({ place: `row ${number}`, cause: "has more values than the header" });
    for (const [column, cause] of flaws ?? []) {
      if (KNOWN_HEADERS.includes(headers[column]))
        faults.push({ place: `row ${number}, column ${headers[column]}`, cause });
    }
    const flags = text("flags") === "" ? {} : parseRuleFlags(text("flags"));
    if (!flags)
      warn(`${name}: row ${number}, column flags: not used, as "${text("flags")}" are not just flags for rules`);
    const extras = headers.filter((header) => header !== "" && !KNOWN_HEADERS.includes(header));
    return {
      instance: instanceName(NAME_HEADERS.map(text).find(Boolean) ?? ""),
      rules: { vehicles: numberIn("vehicles"), maxDuration: numberIn("max_duration"), metric, ...flags },
      best: numberIn("best"),
      extras: Object.fromEntries(extras.map((header) => [header, text(header)])),
    };
  });
  const firstOfCase = new Map<string, number>();
  for (const [index, { instance, rules, best }] of read.entries()) {
    const key = JSON.stringify([instance, rules]);
    const first = firstOfCase.get(key) ?? index;
    firstOfCase.set(key, first);
    const cause = `gives ${instance} another best than row ${body[first].number}, which is the one used`;
    if (read[first].best !== best) warn(`${name}: row ${body[index].number}: ${cause}`);
  }
  if (faults.length > 0) throw new InputError(faults, file.name);
  return read;
}
