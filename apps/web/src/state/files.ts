/** What a file is taken as. `table` leaves the kind of its rows to the reader. */
export const ROLES = {
  table: "a table",
  passenger: "a table of rides",
  parcel: "a table of parcels",
  vehicle: "a table of vehicles",
  instance: "a whole instance",
  places: "places' coordinates",
  matrix: "road distances",
  rules: "fares and rules",
  plan: "a plan to show",
  keep: "a plan to keep",
  family: "a family's spec",
} as const;

export type Role = keyof typeof ROLES;

export interface NamedFile {
  readonly name: string;
  readonly role: Role;
}

export interface OpenFile extends NamedFile {
  /** Differs for every opening, even of the same name. */
  readonly key: number;
  readonly blob: Blob;
  /** A workbook, Parquet or gzip, whose readers are loaded only for it. */
  readonly isBinary: boolean;
  readonly isExample?: boolean;
}

const BYTES_LOOKED_AT = 2 ** 18;
const DATA: readonly Role[] = ["table", "passenger", "parcel", "vehicle", "instance"];
const BINARY_STARTS = ["PK\x03\x04", "\xd0\xcf\x11\xe0", "PAR1", "\x1f\x8b"];
const JSON_ROLES: readonly (readonly [RegExp, Role])[] = [
  [/"sarp-instance"/, "instance"],
  [/"sarp-plan"|"routes"\s*:/, "plan"],
  [/"sizes"\s*:/, "family"],
  [/"FeatureCollection"/, "places"],
  [/"(vehicles|passengers|travel)"\s*:/, "instance"],
  [/"(distances|durations|times|code|sources_to_targets|error|error_code|hints)"\s*:/, "matrix"],
  [
    /"sarp-rules"|"(\w+(Base|PerKm|Time)|speed|maxDuration|capacity|fixedCost|detour|carriage|returns|optionalRides|requiredParcels)"\s*:/,
    "rules",
  ],
];

let openings = 0;

/** Whether it gives rides, parcels or vehicles. */
export const isData = ({ role }: NamedFile): boolean => DATA.includes(role);

/** Dropping zero bytes is enough to find ASCII keys in UTF-16. */
const asciiOf = (bytes: Uint8Array): string => new TextDecoder("latin1").decode(bytes).replaceAll("\0", "");

/** What the command line learns from a file's flag, the page must learn from its start or its name. */
function roleOf(name: string, text: string, lacksPlaces: boolean): Role {
  if (/^.{0,3}\s*\{/s.test(text)) return JSON_ROLES.find(([pattern]) => pattern.test(text))?.[1] ?? "instance";
  if (/matrix|distances/i.test(name)) return "matrix";
  if (/places/i.test(name) || (lacksPlaces && !/cars|vehicles|fleet|parcels/i.test(name))) return "places";
  return /^.{0,3}\s*(\d[\d.]*[ \t]+){3}\d+[ \t]*\r?\n/.test(text) ? "instance" : "table";
}

/** `lacksPlaces` says that the open tables name places without coordinates. */
export async function openFile(file: File, lacksPlaces = false): Promise<OpenFile> {
  const bytes = await file
    .slice(0, BYTES_LOOKED_AT)
    .arrayBuffer()
    .catch(() => {
      throw new Error(`${file.name}: cannot be read; if it is a folder, open the files in it`);
    });
  const start = String.fromCharCode(...new Uint8Array(bytes).subarray(0, 4));
  return {
    key: ++openings,
    name: file.name,
    blob: file,
    role: roleOf(file.name, asciiOf(new Uint8Array(bytes)), lacksPlaces),
    isBinary: BINARY_STARTS.some((some) => start.startsWith(some)),
  };
}

/** Tables add up. Only what cannot stand beside a new file is closed. */
export function withFiles(open: readonly OpenFile[], added: readonly OpenFile[]): OpenFile[] {
  const givesWay = (old: OpenFile, fresh: OpenFile): boolean => {
    if (!isData(fresh)) return old.role === fresh.role;
    if (old.role === "plan") return open.some(isData);
    const isWhole = [old, fresh].some(({ role, isExample }) => role === "instance" || isExample);
    return isData(old) && isWhole;
  };
  const successorOf = (old: OpenFile): OpenFile | undefined => added.find(({ name }) => name === old.name);
  // A file that is opened again, as after mending it, keeps its place and its role.
  const kept = open.flatMap((old) => {
    const successor = successorOf(old);
    if (successor) return { ...successor, role: old.role };
    return added.some((fresh) => givesWay(old, fresh)) ? [] : old;
  });
  return [...kept, ...added.filter(({ key }) => !kept.some((file) => file.key === key))];
}
