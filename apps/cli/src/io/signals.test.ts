import { afterEach, expect, it, vi } from "vitest";
import { interruptible } from "./signals.js";

afterEach(() => vi.restoreAllMocks());

it.each(["SIGINT", "SIGTERM"])("ends the search on %s, and quits on a second that is no echo of it", async (name) => {
  const listeners = {};
  vi.spyOn(process, "on").mockImplementation(
    (event, listener) => Object.assign(listeners, { [event]: listener }) && process,
  );
  const exit = vi.spyOn(process, "exit").mockImplementation(() => {});
  const clock = vi.spyOn(performance, "now");
  const sendAt = (milliseconds) => {
    clock.mockReturnValue(milliseconds);
    listeners[name]();
  };
  await interruptible(async (signal) => {
    sendAt(1000);
    sendAt(1010);
    expect([signal.aborted, exit.mock.calls]).toEqual([true, []]);
    sendAt(2000);
  });
  expect(exit.mock.calls).toEqual([[130]]);
});
