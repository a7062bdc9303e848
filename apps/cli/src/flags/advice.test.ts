import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { scratchFolder } from "@sarp/testkit";
import { Command } from "commander";
import { expect, it } from "vitest";
import { sarpInThread } from "../../test/sarp.js";
import { addInstanceFlags, loadFromFlags } from "./instance.js";

const folder = scratchFolder();
const write = (name, ...lines) => {
  writeFileSync(join(folder, name), `${lines.join("\n")}\n`);
  return join(folder, name);
};
const POINTS = "from_lat,from_lon,to_lat,to_lon";
const TRIP = "37.77,-122.42,37.79,-122.4";
const FLEET = "--vehicles 1 --start 37.77,-122.42";
const timesOf = ({ passengers }) => passengers.map(({ window }) => window.earliest);
const firstPoint = ({ locations }) => locations[0];

async function read(line) {
  const command = addInstanceFlags(new Command().argument("[files...]")).parse(line.split(" "), { from: "user" });
  const notes = [];
  return loadFromFlags(command.args, command.opts(), { onNote: (note) => notes.push(note) }).then(
    ({ instance }) => ({ instance, said: notes.join("\n") }),
    (error) => ({ said: error.message }),
  );
}

const zones = write(
  "zones.geojson",
  JSON.stringify({
    type: "FeatureCollection",
    features: [1, 2].map((id) => ({ id, geometry: { type: "Point", coordinates: [985_000 + 1000 * id, 200_000] } })),
  }),
);

// The flags are taken from the message as a user would copy them, so advice that leads nowhere fails here.
it.each([
  [/--time-zone \S+/, [`time,${POINTS}`, `2026-03-04T01:30Z,${TRIP}`], FLEET, timesOf, [1050]],
  [/--day [\d-]+/, [`time,${POINTS}`, `04-21 8:00,${TRIP}`, `04-22 9:00,${TRIP}`], FLEET, timesOf, [480]],
  [/--day \d+/, [`Day of Month,time,${POINTS}`, `3,8:00,${TRIP}`, `9,9:00,${TRIP}`], FLEET, timesOf, [480]],
  [/--skip-bad-rows/, [`time,${POINTS}`, `8:00,${TRIP}`, `soon,${TRIP}`], FLEET, timesOf, [480]],
  [
    /--date-order dmy/,
    [`time,${POINTS}`, `01/02/26 8:00,${TRIP}`, `02/02/26 8:00,${TRIP}`],
    FLEET,
    timesOf,
    [480, 1920],
  ],
  [/--time-unit seconds/, [`time,${POINTS}`, `28800,${TRIP}`], FLEET, timesOf, [480]],
  [/--time-unit days/, [`time,${POINTS}`, `"46,084.375",${TRIP}`], FLEET, timesOf, [540]],
  [
    /--column date=\S+/,
    [`order date,time,${POINTS}`, `2026-03-02,8:00,${TRIP}`, `2026-03-03,8:00,${TRIP}`],
    FLEET,
    timesOf,
    [480, 1920],
  ],
  [/--column time=[^\s;]+/, [`date,request time,${POINTS}`, `2026-03-02,8:00,${TRIP}`], FLEET, timesOf, [480]],
  [/--time-unit days/, [`time,${POINTS}`, `46084.375,${TRIP}`], `${FLEET} --day 2026-03-03`, timesOf, [540]],
  [/--column time=[^\s;]+/, [`Abfahrt (Ortszeit),Travel Time,${POINTS}`, `8:00,12,${TRIP}`], FLEET, timesOf, [480]],
  [
    /--column date=\S+/,
    [`Tag der Fahrt,time,${POINTS}`, `2.3.2026,8:00,${TRIP}`, `3.3.2026,8:00,${TRIP}`],
    FLEET,
    timesOf,
    [480, 1920],
  ],
  [/--column date=\S+/, [`Datum,time,${POINTS}`, `3.3.2026,8:00,${TRIP}`], `${FLEET} --day 2026-03-03`, timesOf, [480]],
  [
    /--column fare=\S+/,
    [`time,Transaction Amount,${POINTS}`, `8:00,14,${TRIP}`],
    FLEET,
    ({ passengers }) => passengers[0].fare,
    14,
  ],
  [
    /--column fare=/,
    [`time,fare,${POINTS}`, `8:00,€9,${TRIP}`, `9:00,£9,${TRIP}`],
    FLEET,
    ({ passengers }) => passengers[0].fare,
    undefined,
  ],
  [
    /--column delivery_latest=\S+/,
    [`kind,time,${POINTS},Promised`, `parcel,8:00,${TRIP},16:00`, "car,,37.77,-122.42,,,"],
    "--return",
    ({ parcels }) => parcels[0].deliveryWindow.latest,
    960,
  ],
  [
    /(--column \S+ ?){4}/,
    ["kind,time,x1,y1,x2,y2", "ride,8:00,-58.401,-34.6,-58.45,-34.58", "car,,-58.4,-34.6,,"],
    "--return",
    firstPoint,
    { x: -34.6, y: -58.401 },
  ],
  [
    /--xy-unit m/,
    ["time,x1,y1,x2,y2", "8:00,500000,5400000,502000,5401000"],
    "--vehicles 1 --start 500000,5400000",
    ({ locations }) => locations,
    [
      { x: 500, y: 5400 },
      { x: 502, y: 5401 },
    ],
  ],
  [
    /--xy-unit ft/,
    ["time,from_zone,to_zone", "8:00,1,2"],
    `--vehicles 1 --start 1 --places ${zones}`,
    firstPoint,
    { x: expect.closeTo(300.533), y: expect.closeTo(60.96) },
  ],
])("gets further by following %s (%#)", async (advice, lines, flags, look, expected) => {
  const line = `${write("day.csv", ...lines)} ${flags}`;
  const [given] = advice.exec((await read(line)).said);
  const { instance, said } = await read(`${line} ${given.trim()}`);
  expect(said).not.toMatch(advice);
  expect(look(instance)).toEqual(expected);
});

it("starts from a plan that is older than a booking and a cancellation, and names files without their folder", () => {
  const [header, car] = ["kind,id,x1,y1,x2,y2,time,memo", "car,c,0,0,,,,"];
  write("before.csv", header, "ride,a,0,0,4,0,8:00,", "ride,b,4,0,0,0,9:00,", car);
  const after = write("after.csv", header, "ride,new,0,0,4,0,7:00,", "ride,b,4,0,0,0,9:00,", car);
  sarpInThread(folder, "solve before.csv --iterations 10 --out old.json");
  const { stdout, stderr } = sarpInThread(folder, `solve ${after} --initial old.json --iterations 0 --json`);
  expect(JSON.parse(stdout).routes[0].stops.map(({ id }) => id)).toEqual(["new", "b"]);
  expect(stderr.split("\n")).toEqual([
    "sarp: after.csv: columns not used: memo",
    'sarp: old.json: passenger "a" is in this plan, but no longer in the instance',
    "sarp: old.json: lacks 1 request that must be served; now fitted in",
    "",
  ]);
});

it("prints and draws the wall clock on a day when the clocks go back", () => {
  write("back.csv", `time,${POINTS}`, `2026-11-01 15:50,${TRIP}`);
  const { stdout } = sarpInThread(folder, `solve back.csv ${FLEET} --time-zone America/Los_Angeles --out back.html`);
  for (const text of [stdout, readFileSync(join(folder, "back.html"), "utf8")])
    expect([text.includes("16:04"), text.includes("17:04")]).toEqual([true, false]);
});
