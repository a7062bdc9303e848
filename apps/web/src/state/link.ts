import { type NamedFile, ROLES, type Role } from "./files.js";
import {
  DEFAULT_SETTINGS,
  FILE_SETTINGS,
  GENERATOR_SETTINGS,
  RULE_SETTINGS,
  SEARCH_SETTINGS,
  type SearchSettings,
  type Settings,
} from "./settings.js";

/** What a link holds. Of files that is only their names. */
export interface Link {
  readonly settings: Settings;
  readonly search: SearchSettings;
  readonly files: readonly NamedFile[];
  /** The routes, where the search's settings would not bring them back. */
  readonly plan?: string;
}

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

export function readLink({ search, hash }: Location): Link {
  const given = new URLSearchParams(hash.slice(1) || search);
  const over = <Values extends object>(defaults: Values): Values =>
    Object.fromEntries(Object.entries(defaults).map(([key, value]) => [key, given.get(key) ?? value])) as Values;
  const files = given.getAll("file").map((text) => {
    const [role, ...name] = text.split(":");
    return { role: (Object.hasOwn(ROLES, role) ? role : "table") as Role, name: name.join(":") };
  });
  const isOwn = Object.keys({ ...GENERATOR_SETTINGS, ...RULE_SETTINGS }).some((key) => given.has(key));
  return {
    settings: over({ ...DEFAULT_SETTINGS, ...(!isOwn && EXAMPLE) }),
    search: over(SEARCH_SETTINGS),
    files,
    plan: given.get("plan") ?? undefined,
  };
}

/** Defaults are written out too, so that a link outlives a change of them. */
export function writeLink({ settings, search, files, plan = "" }: Link, isGenerated: boolean): string {
  const keys = Object.keys({ ...(isGenerated ? GENERATOR_SETTINGS : FILE_SETTINGS), ...RULE_SETTINGS });
  const pairs = [
    ...files.map(({ role, name }) => ["file", `${role}:${name}`]),
    ...keys.map((key) => [key, settings[key as keyof Settings]]),
    ...Object.entries({ ...search, plan }),
  ];
  // A blank that is left out would come back as its default.
  const isNeeded = ([key, value]: string[]): boolean =>
    value !== "" || Boolean(DEFAULT_SETTINGS[key as keyof Settings]);
  return `#${new URLSearchParams(pairs.filter(isNeeded))}`;
}
