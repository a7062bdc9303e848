import { checkPlan } from "@sarp/model";
import { planOf } from "@sarp/testkit";
import { expect, it } from "vitest";
import { loadInstance, loadLog, loadRides, readInstance, writeInstance, writeTimetable } from "../index.js";

// Each ride goes 10 km east, but the last, which comes back.
const ROWS = [
  ["as driven", 10, "12", "20", { minutes: 20, km: 12 }],
  ["a meter left running", 10, "13", "900", { km: 13 }],
  ["too quick", 10, "12", "2", { km: 12 }],
  ["no distance", 10, "0", "15", { minutes: 15 }],
  ["an odometer's jump", 10, "900", "15", { minutes: 15 }],
  ["shorter than the straight line", 10, "2", "15", { minutes: 15 }],
  ["blank", 10, "", "", {}],
  ["there and back", 0, "8", "25", { minutes: 25, km: 8 }],
];
const header = "id,from_x,from_y,to_x,to_y,time,distance_km,duration_minutes\n";
const lines = ROWS.map(([id, x, km, minutes]) => `${id},100,200,${100 + x},200,08:00,${km},${minutes}\n`);
const log = { name: "log.csv", content: `${header}bad,100,200,110,200,noon?,5,5\n${lines.join("")}` };
const options = { skipBadRows: true, metric: "euclidean" };
const tripsOf = ({ instance }) => instance.passengers.map(({ id, minutes, km }) => ({ id, minutes, km }));

it("gives each ride what is plausible of its record, and counts the rest", async () => {
  const loaded = await loadRides(log, { ...options, loggedTrips: true });
  expect(tripsOf(loaded)).toEqual(ROWS.map(([id, , , , own]) => ({ id, ...own })));
  expect(loaded.notes.join()).toContain("the minutes of 3 and the kilometres of 4 of 8 are missing or implausible");
});

it("changes nothing unless asked, and says when a log tells nothing", async () => {
  expect(tripsOf(await loadRides(log, options))).toEqual(ROWS.map(([id]) => ({ id })));
  const bare = { name: "log.csv", content: "from_x,from_y,to_x,to_y,time\n100,200,110,200,08:00\n" };
  expect((await loadRides(bare, { ...options, loggedTrips: true })).notes.join()).toContain("so all are estimated");
});

it("carries them into the JSON, as version 3, and into the timetable", async () => {
  const fleet = { start: { x: 100, y: 200 }, vehicles: 1 };
  const { instance } = await loadInstance([log], { ...options, ...fleet, loggedTrips: true });
  const { text } = writeInstance(instance, "json");
  expect([JSON.parse(text).version, readInstance(text)]).toEqual([3, instance]);
  expect(writeInstance(instance, "md").losses).toContain("rides' own minutes and kilometres");
  // 20 minutes and two stops of 5.
  expect(writeTimetable(instance, checkPlan(instance, planOf("r0")).routes)).toMatch(/08:30[:0]*,0,0,12,/);
});

it("reads a log at its own pace with the parcels and vehicles beside it, and needs neither", async () => {
  const parcels = { name: "parcels.csv", kind: "parcel", content: "from_x,from_y,to_x,to_y\n100,200,105,200\n" };
  const cars = { name: "cars.csv", kind: "vehicle", content: "id,x,y\nvan,100,200\n" };
  const { travel } = (await loadRides(log, options)).instance;
  expect(travel.speed).toBe((60 * 12) / 20);
  const counts = [];
  for (const files of [[log], [log, parcels], [cars, log, parcels]]) {
    const loaded = await loadLog(files, { ...options, loggedTrips: true });
    expect([loaded.instance.travel, tripsOf(loaded)[0]]).toEqual([travel, { id: "as driven", minutes: 20, km: 12 }]);
    counts.push([loaded.instance.parcels.length, loaded.instance.vehicles.length]);
  }
  expect(counts.join(" ")).toBe("0,0 1,0 1,1");
});

it("takes no minutes from a drop-off at 1970-01-01, though midnight is near", async () => {
  const content = "time,dropoff_time,x1,y1,x2,y2\n2026-03-02 23:45,1970-01-01 00:00,0,0,3,4\n";
  const { instance, log } = await loadRides({ name: "log.csv", content }, { loggedTrips: true });
  expect([instance.passengers[0].minutes, log.pace.speed]).toEqual([undefined, undefined]);
});
