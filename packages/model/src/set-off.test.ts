import { between, planOf, sketch } from "@sarp/testkit";
import { describe, expect, it } from "vitest";
import { checkPlan, describeViolation, progressOf, scheduleRoute, setOffLate } from "./index.js";

// A km takes a minute, and a stop five. The parcel is booked at 20, and the second ride at 190.
const day = sketch({
  passengers: [
    { from: [20, 0], to: [30, 0], at: 100 },
    { from: [45, 0], to: [50, 0], window: between(200, 210), booked: 190 },
  ],
  parcels: [{ from: [10, 0], to: [40, 0], booked: 20 }],
  vehicles: [{ end: [0, 0], maxDuration: 300 }],
});
const [untimed] = planOf("p0 r0 d0 r1").routes;
const leaving = (times, more = {}) => ({
  ...untimed,
  stops: untimed.stops.map((stop, position) => ({ ...stop, setsOff: times[position] })),
  ...more,
});
const faults = (route) => checkPlan(day, { routes: [route] }).violations.map((one) => describeViolation(day, one));

describe("a plan that says when its vehicle sets off", () => {
  it("is timed from those minutes", () => {
    const { departure, stops, end } = scheduleRoute(day, leaving([20, 80, 130, 190], { setsOffForEnd: 250 }));
    expect(stops.map(({ arrival, wait, end }) => [arrival, wait, end])).toEqual([
      [20 + 10, 0, 35],
      [80 + 10, 10, 100 + 5 + 10 + 5],
      [130 + 10, 0, 145],
      [190 + 5, 5, 200 + 5 + 5 + 5],
    ]);
    expect([departure, end]).toEqual([20, 250 + 50]);
    expect(faults(leaving([20, 80, 130, 190], { setsOffForEnd: 270 }))).toEqual([]);
  });

  it.each([
    [[20, 34, 130, 190], "routes[0].stops[1]: vehicle v0 sets off for passenger r0 1 min before it is free"],
    [[20, 92, 130, 190], "routes[0].stops[1]: vehicle v0 reaches passenger r0 2 min late"],
    [[20, 80, 130, 187], "routes[0].stops[3]: vehicle v0 sets off for passenger r1 3 min before that is booked"],
  ])("is held to them: %j", (times, fault) => {
    expect(faults(leaving(times))).toEqual([fault]);
  });

  it("is held to the vehicle's window, its shift and its way to the end", () => {
    expect(faults(leaving([-4, 80, 130, 190]))[0]).toContain("4 min before it is free");
    expect(faults(leaving([20, 80, 130, 190], { setsOffForEnd: 276 }))).toEqual([
      "routes[0]: vehicle v0 works 6 min more than its longest shift",
    ]);
    expect(faults(leaving([20, 80, 130, 190], { setsOffForEnd: 208 }))).toEqual([
      "routes[0]: vehicle v0 sets off for its end 7 min before it is free",
    ]);
  });

  it("may set off before a booking only where it owns up to foresight", () => {
    const { stops } = leaving([20, 80, 130, 150]);
    expect(faults({ vehicle: 0, stops: stops.with(3, { ...stops[3], foreseen: true }) })).toEqual([]);
    expect(faults(untimed)).toEqual([]);
  });

  it("leaves as late as its later times allow, if the first is not given", () => {
    // The pickup takes 10 + 5 minutes, so leaving at 45 just makes the 60.
    expect(scheduleRoute(day, leaving([undefined, 60, 130, 190])).departure).toBe(45);
  });
});

describe("setOffLate", () => {
  const timesOf = ({ stops }) => stops.map(({ setsOff }) => setsOff);

  it("delays no stop, and leaves no wait at one", () => {
    const late = setOffLate(day, untimed);
    expect(timesOf(late)).toEqual([100 - 10 - 5 - 10, 100 - 10, 120, 200 - 5]);
    const starts = (route) => scheduleRoute(day, route).stops.map(({ start }) => start);
    expect(starts(late)).toEqual(starts(untimed));
  });

  it("keeps the times that are given, and sets none before now", () => {
    expect(timesOf(setOffLate(day, leaving([20, 80]), 150))).toEqual([20, 80, 150, 195]);
  });
});

describe("progressOf", () => {
  const route = scheduleRoute(day, leaving([20, 80, 130, 190], { setsOffForEnd: 250 }));

  it("counts a stop as driven once the vehicle has set off for it", () => {
    expect(progressOf(day, route, 20)).toMatchObject({ driven: [], freeAt: 0, dueAt: 1440, aboard: [] });
    const { to } = day.passengers[0];
    expect(progressOf(day, route, 81)).toMatchObject({ location: to, freeAt: 120, dueAt: 20 + 300, aboard: [0] });
    expect([80, 81, 131, 191].map((now) => progressOf(day, route, now).ahead.length)).toEqual([3, 2, 1, 0]);
    expect([250, 251].map((now) => progressOf(day, route, now).isDone)).toEqual([false, true]);
  });

  it("reads a plan without such times by its timetable", () => {
    const { driven } = progressOf(day, scheduleRoute(day, untimed), 140);
    expect(driven.map(({ setsOff }) => setsOff)).toEqual([75, 90, 120, 135]);
  });
});
