import { counted } from "@sarp/plot";
import { badRowsIn, likeliestDay } from "../state/log.js";
import type { Settings } from "../state/settings.js";
import type { Reading } from "../workers/messages.js";

/** The likeliest settings for what a log lacks. Nothing is changed until the user says so. */
export interface WayOn {
  readonly why: string;
  readonly words: string;
  readonly change: Partial<Settings>;
}

const listed = (items: readonly string[]): string => new Intl.ListFormat("en-GB").format(items);

export const listsNoVehicles = ({ needs, log }: Reading, { start }: Settings): boolean =>
  needs.includes("vehicles") || log?.vehicles === 0 || start !== "";

/** What can be made up for a log's rides. */
export function lackingIn({ log }: Reading, { start }: Settings): ("vehicles" | "parcels")[] {
  if (!log?.passengers) return [];
  return (["vehicles", "parcels"] as const).filter((what) => log[what] === 0 && (what === "parcels" || start === ""));
}

const isMendable = ({ needs }: Reading): boolean =>
  needs.every((need) => ["day", "skipBadRows", "keepFarOff", "vehicles"].includes(need));

/** Whether the tables hold rides, and lack nothing that a study cannot choose or make up. */
export function canBeStudied(reading: Reading): boolean {
  const { log, needs, guessedColumns } = reading;
  return !guessedColumns && isMendable(reading) && (log ? log.passengers > 0 : needs.includes("day"));
}

export function wayOn(reading: Reading, settings: Settings): WayOn | undefined {
  const { needs, days, guessedColumns } = reading;
  if (guessedColumns)
    return {
      why: "The table has no header.",
      words: "Guess its columns",
      change: { columns: JSON.stringify(guessedColumns) },
    };
  if (!isMendable(reading)) return undefined;
  const steps: WayOn[] = [];
  if (days.length > 1 && settings.day === "") {
    const day = likeliestDay(days);
    const words = day === "fold" ? "lay all days over one" : "take the busiest day";
    steps.push({ why: counted(days.length, "day"), words, change: { day } });
  }
  if (needs.includes("skipBadRows"))
    steps.push({
      why: counted(badRowsIn(reading.log), "bad row"),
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
