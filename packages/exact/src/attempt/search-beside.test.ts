import { afterEach, beforeEach, expect, it, vi } from "vitest";
import { searchBeside } from "./search-beside.js";

// On a made-up clock, a search takes its whole limit, and says how long that was unless it is stopped first.
vi.mock("@sarp/solver", () => ({
  solve: (_, { timeLimit, signal }) =>
    new Promise((resolve) => {
      setTimeout(() => resolve({ seconds: timeLimit }), 1000 * timeLimit);
      signal.addEventListener("abort", () => resolve({ seconds: 0 }));
    }),
}));

beforeEach(() => vi.useFakeTimers());
afterEach(() => vi.useRealTimers());

async function longestSearch(seconds, limits) {
  const proving = new Promise((resolve) => setTimeout(resolve, 1000 * seconds));
  const results = searchBeside({}, limits, performance.now(), proving);
  await vi.advanceTimersByTimeAsync(1000 * seconds);
  return Math.max(0, ...(await results).map((result) => result.seconds));
}

it.each([0.5, 3, 10, 60, 3600])("finishes a search of a tenth of a limit of %d s", async (timeLimit) => {
  expect(await longestSearch(timeLimit, { timeLimit })).toBeGreaterThanOrEqual(timeLimit / 10);
});

it.each([2.3, 6.7, 20.2, 60, 5000])(
  "has finished one of a tenth of the time when stopped after %d s",
  async (seconds) => {
    expect(await longestSearch(seconds, {})).toBeGreaterThanOrEqual(seconds / 10);
  },
);

it("does not disturb a quick proof", async () => {
  expect(await longestSearch(1, {})).toBe(0);
});
