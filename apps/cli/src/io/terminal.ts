import { writeFileSync } from "node:fs";
import type { Progress } from "@sarp/solver";
import { attempt } from "./attempt.js";
import { statsOf } from "./stats.js";

export const EXIT = { done: 0, bug: 1, badInput: 2, noPlan: 3, interrupted: 130 } as const;

const MILLISECONDS_BETWEEN_UPDATES = 100;

const escaped = (control: string): string => `\\x${control.charCodeAt(0).toString(16).padStart(2, "0")}`;

/** Ids come from users' files, and must not steer the terminal. */
const printable = (text: string): string => text.replace(/[^\P{Cc}\n]/gu, escaped);

/** For a user's text inside a line of ours. */
export const oneLine = (text: string): string => printable(text).replaceAll("\n", "\\n");

export function writeStandardOutput(text: string | Uint8Array): void {
  clearStatus();
  // When standard output is a file, Node's stream takes a short write for a whole one.
  if (statsOf(1)?.isFile()) attempt("standard output", () => writeFileSync(1, text));
  else process.stdout.write(text);
}

export function print(text: string): void {
  writeStandardOutput(`${printable(text)}\n`);
}

export function warn(text: string): void {
  clearStatus();
  process.stderr.write(`${printable(text).replace(/^/gm, "sarp: ")}\n`);
}

let shownAt = -Infinity;

/** A line that is rewritten in place, on a terminal only. */
export function showStatus(text: string): void {
  if (!process.stderr.isTTY || performance.now() - shownAt < MILLISECONDS_BETWEEN_UPDATES) return;
  shownAt = performance.now();
  process.stderr.write(`\r${text.slice(0, (process.stderr.columns || 80) - 1)}\x1b[K`);
}

/** For work that reports nothing while it runs. */
export function showPhase(text: string): void {
  clearStatus();
  showStatus(text);
}

export function clearStatus(): void {
  if (shownAt > -Infinity) process.stderr.write("\r\x1b[K");
  shownAt = -Infinity;
}

export function gapText(profit: number, bound: number): string {
  return profit === 0 ? `gap ${bound.toFixed(3)}` : `gap ${((100 * (bound - profit)) / Math.abs(profit)).toFixed(2)}%`;
}

export function showProgress({ phase = "searching", seconds, iterations, profit, bound }: Progress): void {
  const parts = [
    `${seconds.toFixed(1)} s`,
    phase === "searching" ? `${iterations} iterations` : phase,
    profit === null ? "no plan yet" : `profit ${profit.toFixed(3)}`,
  ];
  if (bound !== null) parts.push(`bound ${bound.toFixed(3)}`);
  if (bound !== null && profit !== null) parts.push(gapText(profit, bound));
  showStatus(parts.join("  "));
}
