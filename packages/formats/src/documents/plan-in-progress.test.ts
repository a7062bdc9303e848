import { readFileSync } from "node:fs";
import { checkPlan } from "@sarp/model";
import { between, planOf, sketch } from "@sarp/testkit";
import { expect, it } from "vitest";
import { readNow, readPlan, readPlanAt, readPlanFor, writePlan, writeTimetable } from "../index.js";

// It leaves at 90, and is free at 120, 220 and 320. The waits are 0, 80 and 80.
const passengers = ["a", "b", "c"].map((id, n) => ({
  id,
  from: [10 + 10 * n, 0],
  to: [20 + 10 * n, 0],
  at: 100 + 100 * n,
}));
const vehicles = [{ end: [0, 0], window: between(0, 500) }];
const day = sketch({ passengers, vehicles });
const file = { name: "plan.json", content: writePlan(checkPlan(day, planOf("r0 r1 r2"))) };
const timesIn = ({ routes: [{ stops, setsOffForEnd }] }) => [...stops.map(({ setsOff }) => setsOff), setsOffForEnd];

it("takes the times from the file, whatever has been cancelled since", () => {
  expect(timesIn(readPlanAt(day, file, 150).plan)).toEqual([90, 120, 220, 320]);
  expect(timesIn(readPlanAt(day, file, 150, true).plan)).toEqual([90, 200, 300, 460]);
  const without = sketch({ passengers: passengers.toSpliced(1, 1), vehicles });
  const [early, late] = [false, true].map((waits) => readPlanAt(without, file, 150, waits));
  expect([timesIn(early.plan), timesIn(late.plan)]).toEqual([
    [90, 220, 320],
    [90, 300, 460],
  ]);
  expect([early.notes[1], late.notes[1]]).toEqual([
    expect.stringContaining('had set off for "b" (vehicle v0)'),
    undefined,
  ]);
});

it("tells when the table has rewritten what was driven, as after deleting a row where ids only count", () => {
  const renumbered = passengers.toSpliced(1, 1).map((ride, n) => ({ ...ride, id: "ab"[n] }));
  const notesAt = (rides, now) => readPlanAt(sketch({ passengers: rides, vehicles }), file, now).notes.join();
  expect(notesAt(renumbered, 150)).toContain('passenger "b" (vehicle v0), which ended at 03:40 and now does at 05:20');
  expect(notesAt(renumbered, 110)).not.toContain("other times");
  expect(notesAt(passengers, 400)).toBe("");
});

it("lets a vehicle go only if it has not set off", () => {
  const replaced = sketch({ passengers, vehicles: [{ id: "new" }] });
  expect(readPlanAt(replaced, file, 90).plan.routes[0].vehicle).toBe(1);
  expect(() => readPlanAt(replaced, file, 91)).toThrow('vehicle "v0" has set off by 01:31');
});

it("writes version 2 only for times, reads them back, and drops them from a start", () => {
  const { plan } = readPlanAt(day, file, 0, true);
  const { routes } = checkPlan(day, plan);
  const content = writePlan({ routes });
  const versions = [file.content, content, writePlan({ routes: [], partial: plan })].map(
    (text) => JSON.parse(text).version,
  );
  expect([versions, readPlan(content)]).toEqual([[1, 2, 2], plan]);
  expect(readPlanFor(day, { name: "", content }, true).plan).toEqual(planOf("r0 r1 r2"));
  expect(
    writeTimetable(day, routes)
      .split("\n", 6)
      .map((row) => row.split(",").slice(4, 6).join()),
  ).toEqual([
    "sets_off,arrival",
    ",",
    "01:30:00,01:40:00",
    "03:20:00,03:20:00",
    "05:00:00,05:00:00",
    "07:40:00,08:20:00",
  ]);
  expect(readPlan(readFileSync(new URL("../../fixtures/plan-v2.json", import.meta.url))).routes).toEqual([
    { vehicle: 0, stops: [{ kind: "passenger", request: 0, setsOff: 476, foreseen: true }], setsOffForEnd: 590 },
  ]);
});

const night = sketch({ passengers: [{ ...passengers[0], at: 1400 }], vehicles: [{ window: between(1320, 1800) }] });
const [back, forward] = [-60, 60].map((by) => ({ ...day, clockChanges: [{ at: 120, by }] }));

it.each([
  ["13:30", day, 810],
  ["1:30 PM", day, 810],
  ["810.5", day, 810.5],
  ["25:10", night, 1510],
  ["21:00", night, 1260],
  ["01:10", night, 1510, "read as 25:10"],
  ["01:10", { ...night, vehicles: [{ window: between(0, 2880) }] }, 70, "write 25:10"],
  ["13:30", back, 870],
  ["01:30", back, 90, "give its minute, 150"],
  ["13:30", forward, 750],
])("reads the moment %s (%#)", (text, instance, now, note) => {
  expect(readNow(instance, text)).toEqual({ now, notes: note ? [expect.stringContaining(note)] : [] });
});

it.each([
  ["02:30", "is skipped"],
  ["13.30", "write 13:30"],
  ["2026-03-02 13:30", "without a date or zone"],
  ["13:30Z", "without a date or zone"],
])("refuses the moment %s", (text, cause) => expect(() => readNow(forward, text)).toThrow(cause));
