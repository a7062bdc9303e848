import { counted } from "@sarp/plot";
import type { Settings } from "../state/settings.js";
import type { Reading } from "../workers/messages.js";

/** The likeliest settings for what a log lacks. Nothing is changed until the user says so. */
export interface WayOn {
  readonly why: string;
  readonly words: string;
  readonly change: Partial<Settings>;
}

/** Fewer rides than this are too thin a day to tell much. */
const FEWEST_RIDES_OF_A_DAY = 10;

const listed = (items: readonly string[]): string => new Intl.ListFormat("en-GB").format(items);

export const badRowsIn = ({ log }: Reading): number => log?.badRows.reduce((sum, { count }) => sum + count, 0) ?? 0;

export const listsNoVehicles = ({ needs, log }: Reading, { start }: Settings): boolean =>
  needs.includes("vehicles") || log?.vehicles === 0 || start !== "";

/** What can be made up for a log's rides. */
export function lackingIn({ log }: Reading, { start }: Settings): ("vehicles" | "parcels")[] {
  if (!log?.passengers) return [];
  return (["vehicles", "parcels"] as const).filter((what) => log[what] === 0 && (what === "parcels" || start === ""));
}

export function wayOn(reading: Reading, settings: Settings): WayOn | undefined {
  const { needs, days, guessedColumns } = reading;
  if (guessedColumns)
    return {
      why: "The table has no header.",
      words: "Guess its columns",
      change: { columns: JSON.stringify(guessedColumns) },
    };
  if (needs.some((need) => !["day", "skipBadRows", "keepFarOff", "vehicles"].includes(need))) return undefined;
  const steps: WayOn[] = [];
  if (days.length > 1 && settings.day === "") {
    const busiest = days.reduce((most, day) => (day.rows > most.rows ? day : most));
    const isThin = busiest.rows < FEWEST_RIDES_OF_A_DAY;
    const words = isThin ? "lay all days over one" : "take the busiest day";
    steps.push({ why: counted(days.length, "day"), words, change: { day: isThin ? "fold" : busiest.day } });
  }
  if (needs.includes("skipBadRows"))
    steps.push({
      why: counted(badRowsIn(reading), "bad row"),
      words: "skip the bad rows",
      change: { skipBadRows: "yes" },
    });
  const lacks = lackingIn(reading, settings);
  if (lacks.length > 0 && settings.makeUp === "")
    steps.push({ why: `no ${lacks.join(" or ")}`, words: `make up ${listed(lacks)}`, change: { makeUp: "yes" } });
  if (steps.length === 0) return undefined;
  return {
    why: `The log has ${listed(steps.map(({ why }) => why))}.`,
    words: steps
      .map(({ words }) => words)
      .join(", ")
      .replace(/^./, (initial) => initial.toUpperCase()),
    change: Object.assign({}, ...steps.map(({ change }) => change)),
  };
}
