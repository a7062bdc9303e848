import type { NamedFile, Role } from "../state/files.js";
import { columnsOf, FLAGS_OF_READING, RULE_SETTINGS, type Settings } from "../state/settings.js";
import { parcelHoursOf, volumesOf } from "./options.js";

type Flags = Readonly<Record<string, keyof Settings>>;

const FILE_FLAGS: Partial<Record<Role, string>> = {
  passenger: "rides",
  parcel: "parcels",
  vehicle: "fleet",
  places: "places",
  matrix: "matrix",
  rules: "rules",
};

const RULE_FLAGS: Flags = Object.fromEntries(
  (Object.keys(RULE_SETTINGS) as (keyof Settings)[]).map((name) => [
    name === "returns" ? "return" : name.replace(/[A-Z]/g, (initial) => `-${initial.toLowerCase()}`),
    name,
  ]),
);

const STUDY_FLAGS: Flags = {
  draws: "studyDraws",
  spare: "studySpare",
  "parcel-km": "studyParcelKm",
  "due-within": "studyDueWithin",
  "van-capacity": "studyVanCapacity",
  currency: "studyCurrency",
  "time-limit": "studySeconds",
  seed: "studySeed",
  "no-replay": "studyNoReplay",
};

const TICKS: readonly (keyof Settings)[] = [
  "returns",
  "optionalRides",
  "requiredParcels",
  "onDemand",
  "keepFarOff",
  "studyNoReplay",
];

const clock = (minute: number): string => `${Math.floor(minute / 60)}:${String(minute % 60).padStart(2, "0")}`;

/** For a POSIX shell. */
const quoted = (word: string): string => (/[^\w=:,./-]/.test(word) ? `'${word.replaceAll("'", "'\\''")}'` : word);

/** The `sarp study` that repeats the page's, in the files' folder. Undefined where its flags cannot say the same. */
export function studyCommand(files: readonly NamedFile[], settings: Settings): string | undefined {
  const named = files.filter(({ role }) => FILE_FLAGS[role]);
  const { fleet, studyVehicles } = settings;
  const isTwice = new Set(named.map(({ role }) => role)).size < named.length;
  if (isTwice || files.some(({ role }) => role === "keep") || (fleet && studyVehicles && fleet !== studyVehicles))
    return undefined;
  const hours = parcelHoursOf(settings);
  const given: Settings = {
    ...settings,
    fleet: studyVehicles || fleet,
    ...(settings.onDemand && { notice: "" }),
    columns: "",
    skipBadRows: "",
  };
  const pairs = [
    ...named.map(({ role, name }) => [FILE_FLAGS[role], name]),
    ...Object.entries(columnsOf(settings)).map((column) => ["column", column.join("=")]),
    ["parcels", volumesOf(settings)?.join()],
    ["parcel-hours", hours && `${clock(hours.earliest)}-${clock(hours.latest)}`],
  ];
  const words = [
    ...files.filter(({ role }) => role === "table").map(({ name }) => name.replace(/^-/, "./-")),
    ...pairs.flatMap(([flag, value]) => (value ? [`--${flag}`, value] : [])),
    ...Object.entries({ ...FLAGS_OF_READING, ...RULE_FLAGS, ...STUDY_FLAGS }).flatMap(([flag, name]) => {
      const value = given[name].trim();
      return value === "" ? [] : TICKS.includes(name) ? [`--${flag}`] : [`--${flag}`, value];
    }),
  ];
  return ["sarp", "study", ...words].map(quoted).join(" ");
}
