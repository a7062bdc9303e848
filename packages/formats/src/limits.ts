import { InputError } from "@sarp/model";

/** What the readers accept. A large city's day has a few tens of thousands of requests. */
export const LIMITS: Readonly<Record<"bytes" | "requests" | "vehicles", number>> = Object.freeze({
  bytes: 256 * 2 ** 20,
  requests: 500_000,
  vehicles: 500_000,
});

/** Throws an `InputError` for a file that is too large. Call it before reading the file. */
export function assertSize(bytes: number, source?: string): void {
  if (bytes <= LIMITS.bytes) return;
  throw new InputError(
    `the file has ${Math.ceil(bytes / 2 ** 20)} MiB; the limit is ${LIMITS.bytes / 2 ** 20}`,
    source,
  );
}

export function assertCounts(counts: Record<"requests" | "vehicles", number>, source?: string, place?: string): void {
  for (const what of ["requests", "vehicles"] as const) {
    if (counts[what] <= LIMITS[what]) continue;
    throw new InputError(
      [{ place, cause: `${counts[what]} ${what} are more than the limit of ${LIMITS[what]}` }],
      source,
    );
  }
}

/** Counts a table's rows without parsing them. */
export function assertRows(text: string, source?: string, most = LIMITS.requests + LIMITS.vehicles): void {
  const rows = countMatches(text, /[^\s,;|"].*/g, most + 1);
  if (rows > most) throw new InputError(`the table has more than ${most} rows, which is the limit`, source);
}

/** A line with three numbers after its first cell, and no word that could make it a vehicle or a total. */
const TRIP_LINE = /^(?!.*(?:vehicle|car|driver|taxi|cab|van|fleet|total|sum))(?:.*?[,;\t|]"?-?\d){3}/gim;

/**
 * Refuses a table whose text alone shows that it is too long, without the time and memory of splitting it.
 * It counts too few rather than too many; the exact count comes later.
 */
export function assertFewEnoughTrips(text: string, source: string): void {
  if (countMatches(text, /\n/g, LIMITS.requests) < LIMITS.requests) return;
  assertCounts({ requests: countMatches(text, TRIP_LINE), vehicles: 0 }, source);
}

function countMatches(text: string, pattern: RegExp, most = Infinity): number {
  const scanner = new RegExp(pattern);
  let count = 0;
  while (count < most && scanner.test(text)) count++;
  return count;
}
