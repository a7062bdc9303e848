import type { Field } from "@sarp/formats";
import { InputError } from "@sarp/model";
import { ROLES } from "../state/files.js";
import { FLAGS_OF_READING as FLAGS, type SettingName } from "../state/settings.js";
import { DATE_ORDERS, FIELD_WORDS, FOLDED_DAYS, LABELS, METHODS, METRICS, XY_UNITS } from "./labels.js";

const control = (name: SettingName): string => `“${LABELS[name]}”`;
const field = (name: string): string => `“${FIELD_WORDS[name as Field] ?? name}”`;

const FLAG = `--(${Object.keys(FLAGS).join("|")})(?![\\w-])`;
const VALUES: Readonly<Record<string, string>> = { ...METRICS, ...DATE_ORDERS, ...XY_UNITS };
const VALUE =
  "haversine|manhattan-km|euclidean|dmy|mdy|point|comma|minutes|hours|days|seconds|hhmm|km|mi|m|ft|[\\d.]*\\d";
const valueWords = (value: string): string => (VALUES[value] ? `“${VALUES[value]}”` : value);

/** The packages advise by the command line's flags. Whole phrases come first, and bare flags last. */
const PHRASES: readonly (readonly [RegExp, (...found: string[]) => string])[] = [
  [
    /give their number and start with --vehicles N --start \S+, or make up .* --rides/g,
    () => `open a table of them, tick ${control("makeUp")}, or fill in ${control("fleet")} and ${control("start")}`,
  ],
  [
    /give a table of theirs (\(.*?\)) with --places FILE, or give the distances between them with --matrix FILE/g,
    (_, columns) => `open a table of theirs ${columns}, or the distances between them as “${ROLES.matrix}”`,
  ],
  [/`sarp convert --format points`/g, () => "without the matrix, “Instance, JSON”"],
  [/--bad-rows FILE lists them all/g, () => "“Download the bad rows” lists them all"],
  [
    /take one with --day \S+?(, or lay them all over one with --day fold)?$/gm,
    (_, fold) => `choose one under ${control("day")}${fold ? `, or “${FOLDED_DAYS}”` : ""}`,
  ],
  [/; name other headers with --column FIELD=HEADER/g, () => "; say above each column what it holds"],
  [/^.*: its columns are 1: .*\n/gm, () => ""],
  [
    /they can be given by number, as in --column time=1; .*/g,
    () => "a ride needs a pickup time, and a start and an end",
  ],
  [/they can be given by number; check that this is right: /g, () => "check this guess: "],
  [
    /choose other columns of the rides with --column from=HEADER --column to=HEADER/g,
    () => `choose ${field("from")} and ${field("to")} above other columns`,
  ],
  [/--time-zone NAME/g, () => "--time-zone"],
  [/--time-zone (\w+\/[\w/-]+)/g, (_, name) => `${control("timeZone")} to ${name}`],
  [/take one day, as with --day \S+; sarp describe lists them all/g, () => `choose one under ${control("day")}`],
  [/leave out --day/g, () => `choose all days under ${control("day")}`],
  [/give --column dropoff_time=HEADER or --column duration=HEADER/g, () => "say so above it"],
  [/give --column (\w+)=(?![\p{L}\d])/gu, (_, name) => `choose “not used” in place of ${field(name)}`],
  [
    /no column gives (\w+); name one with --column \w+=[^\s;]+(; the columns are .*)?/g,
    (_, name) => `no column gives ${field(name)}; choose that above its column`,
  ],
  [
    /both give (\w+); choose with --column \w+=HEADER/g,
    (_, name) => `both give ${field(name)}; choose “not used” above one`,
  ],
  [/give --column (\w+)=(\d+)/g, (_, name, number) => `choose ${field(name)} above column ${number}`],
  [
    /(give |as in )?--column (\w+)=(\p{L}[\p{L}\d_]*)( (?=--))?/gu,
    (_, verb, name, header, more) => `${verb ? "choose " : ""}${field(name)} above ${header}${more ? ", " : ""}`,
  ],
  [
    /--column (\w+)=(\d+)( (?=--))?/g,
    (_, name, number, more) => `column ${number} is ${field(name)}${more ? ", " : ""}`,
  ],
  [/--column (\w+):/g, (_, name) => `the column for ${field(name)}:`],
  [/--date-order dmy or mdy/g, () => "--date-order dmy or --date-order mdy"],
  [new RegExp(` or ${FLAG} (${VALUE})\\b`, "g"), (_, __, value) => ` or ${valueWords(value)}`],
  [/give --speed (\S+) --detour /g, (_, speed) => `give --speed ${speed} and --detour `],
  [
    new RegExp(`${FLAG} (${VALUE})\\b(?!-)`, "g"),
    (_, flag, value) => `${control(FLAGS[flag])} to ${valueWords(value)}`,
  ],
  [new RegExp(FLAG, "g"), (_, flag) => control(FLAGS[flag])],
  [/\b([Gg])ive (?=“)/g, (_, initial) => (initial === "G" ? "Set " : "set ")],
  [/--places\b/g, () => `a file of ${ROLES.places}`],
  [/^the method paper (.*?)(; ils can)?$/gm, (_, what) => `“${METHODS.paper}” ${what}; choose “${METHODS.ils}”`],
];

export const inPlainWords = (text: string): string =>
  PHRASES.reduce((so, [pattern, words]) => so.replace(pattern, words), text);

/** The same error, with a package's options named as the settings that give them. */
export const withPlaces = ({ faults }: InputError, settings: Readonly<Record<string, SettingName>>): InputError =>
  new InputError(faults.map((fault) => ({ ...fault, place: settings[fault.place ?? ""] ?? fault.place })));

/** An option that is at fault is named by its control. */
export function messageOf(error: unknown): string {
  if (!(error instanceof InputError)) return (error as Error).message;
  const named = error.message.replace(/^(\w+): /gm, (all, key) =>
    error.faults.some(({ place }) => place === key) && key in LABELS ? `${control(key)}: ` : all,
  );
  return inPlainWords(named);
}
