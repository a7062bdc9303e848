import { randomUUID } from "node:crypto";
import { once } from "node:events";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { writeInstance } from "@sarp/formats";
import { between, sarp, scratchFolder, sketch, startSarp } from "@sarp/testkit";
import { expect, it } from "vitest";
import { sarpInThread } from "../../test/sarp.js";

const folder = scratchFolder();
const run = (line) => sarpInThread(folder, line);
const read = (name) => readFileSync(join(folder, name), "utf8");
const write = (name, text) => writeFileSync(join(folder, name), text);

// Only a car that sets off before the second ride is booked reaches it. That ride earns 20, and the first one 10.
const day = sketch({
  passengers: [
    { from: [1, 0], to: [2, 0], at: 100, booked: 90 },
    { from: [10, 0], to: [30, 0], at: 100, booked: 99 },
    { from: [9, 9], to: [9, 8], at: 300, booked: 300 },
  ],
  parcels: [{ from: [0, 0], to: [1, 0], size: 9, booked: 0 }],
  vehicles: [
    { capacity: 1, window: between(0, 200) },
    { capacity: 1, start: [90, 0], window: between(200, 400) },
  ],
});
write("day.json", writeInstance(day, "json").text);

it("shows the day as driven beside the plan with hindsight, and writes the usual files", () => {
  const { status, stdout, stderr } = run("replay day.json --policy insertion -o plan.json -o day.csv -o day.html");
  expect(status).toBe(0);
  expect(stdout).toMatch(/As driven +With hindsight\nProfit +10.00 +20.00\nRides served +1 +1\nRides refused +2 +2/);
  expect(stdout).toMatch(/earns 50.0% of .* not a bound/s);
  expect(stderr).toContain("takes 3 rides as optional; to check its plan, add --optional-rides");
  expect(stderr).toMatch(/1 of 3 rides must board .* --longest-wait/);
  expect(run("check day.json plan.json --optional-rides").status).toBe(0);
  expect(read("day.csv")).toContain("r0");
  expect(read("day.html")).toMatch(/booked at 01:39.*the dispatcher turned it down/s);
  expect(run("plot day.json plan.json -o again.html")).toMatchObject({ status: 0, stderr: "" });
  expect(read("again.html")).toBe(read("day.html"));

  const plan = JSON.parse(read("plan.json"));
  expect(plan).toMatchObject({ status: "feasible", profit: 10, bound: null, policy: "insertion", every: 1 });
  expect(plan).toMatchObject({ service: { ridesServed: 1, emptyKm: 1 }, hindsight: { profit: 20, emptyKm: 10 } });
  expect(plan.routes).toMatchObject([{ vehicle: 0, stops: [{ kind: "passenger", request: 0, setsOff: 99 }] }]);
  expect([...plan.leftOutRides, ...plan.leftOut].map(({ reason }) => reason)).toEqual([
    "refused",
    "no-notice",
    "too-big",
  ]);
});

it("blames the want of notice, not the dispatcher, where the next decision comes too late", () => {
  // The rides at 100 are booked at 90 and 99, and the decision after that at 80 is at 120.
  const { leftOutRides } = JSON.parse(
    run("replay day.json --policy insertion --every 40 --no-hindsight --json").stdout,
  );
  expect(leftOutRides.map(({ reason }) => reason)).toEqual(["no-notice", "no-notice", "no-notice"]);
});

it("leads the checker of its plan to the rules that it had", () => {
  write("needs.json", writeInstance({ ...day, parcels: [{ ...day.parcels[0], required: true }] }, "json").text);
  write("optional.json", '{ "requiredParcels": false }');
  run("replay needs.json --policy insertion --no-hindsight --longest-wait 30 -o waited.json");
  expect(run("check needs.json waited.json").stderr).toMatch(
    /--longest-wait; .*--optional-rides; .*"requiredParcels": false/,
  );
  expect(run("check needs.json waited.json --longest-wait 30 --optional-rides --rules optional.json").status).toBe(0);
});

it("advises booking times where there are none, and the advice works", () => {
  const line = "replay ~/examples/day.csv --iterations 5 --every 10 --no-hindsight --optional-rides --json";
  expect(run(line).stderr).toMatch(/no ride has a booking time.* --notice .*\n.*no parcel .* --parcel-notice/);
  const { stdout, stderr } = run(`${line} --notice 5 --longest-wait 20 --parcel-notice 30`);
  expect(stderr).not.toMatch(/notice|optional/);
  const { hindsight, service } = JSON.parse(stdout);
  expect([hindsight, service.ridesServed > 0, service.longestWait <= 20]).toEqual([null, true, true]);
});

it("tells when rides are lost to shifts that began too early, and the advice works", () => {
  const passengers = [100, 700].map((at) => ({ from: [1, 0], to: [9, 0], at, booked: at - 30 }));
  write("long.json", writeInstance(sketch({ passengers, vehicles: [{ maxDuration: 480 }] }), "json").text);
  const line = "replay long.json --policy insertion --no-hindsight --optional-rides";
  expect(run(line).stderr).toMatch(/1 ride found most vehicles past the end of a shift .* --max-duration/);
  expect(run(`${line} --max-duration 720`)).toMatchObject({
    stderr: "",
    stdout: expect.stringMatching(/Rides served +2/),
  });
});

it("runs a user's policy, with the seed and the iterations", () => {
  write(
    "mine.mjs",
    `export default ({ seed, iterations }) => ({ now, offered }) =>
       now === seed * iterations ? [{ vehicle: 0, stops: offered }] : [];`,
  );
  expect(JSON.parse(run("replay day.json --policy mine.mjs --seed 9 --iterations 10 --json").stdout).profit).toBe(10);
});

it.each([
  ["export default 3;", "its default export must be a function"],
  ["export default (", "cannot be loaded: Unexpected end"],
  ["export default () => [];", "its default export must be a function that makes a policy, but it returned no"],
  ["export default () => () => {\n  nothing.here;\n};", "line 2: the policy failed at minute 0: nothing is not"],
  ["export default () => () => {};", "the policy broke a rule at minute 0: it must return a list"],
  ["export default () => ({ offered }) => [{ vehicle: 0, stops: offered }];", "the policy broke a rule at minute 0"],
])("says what is wrong with the policy %s", (source, message) => {
  // A module is loaded only once under one name.
  const name = `${randomUUID()}.mjs`;
  write(name, source);
  const { status, stderr } = run(`replay day.json --policy ${name}`);
  expect([status, stderr]).toEqual([2, expect.stringContaining(`sarp: ${name}: ${message}`)]);
  expect(stderr).not.toMatch(/ at .*:\d+:\d+/);
});

it("says so when a policy never answers", () => {
  write("mute.mjs", "export default () => () => new Promise(() => {});");
  const stderr = expect.stringContaining("mute.mjs: the policy failed at minute 0: it waits for a promise");
  expect(sarp(folder, "replay day.json --policy mute.mjs")).toMatchObject({ status: 2, stderr });
});

it.each([
  ["--vehicles min", "give --vehicles a number, not min"],
  ["--time-limit 5", "--iterations sets the effort of each decision"],
  ["--policy best", "It must be search, insertion, or a JavaScript module"],
  ["--policy gone.js", "gone.js: there is no such file"],
])("refuses %s", (flags, message) => {
  expect(run(`replay day.json ${flags}`)).toMatchObject({ status: 2, stderr: expect.stringContaining(message) });
});

it("ends the bookings on Ctrl-C, and then compares with nothing", async () => {
  write(
    "slow.mjs",
    `export default () => async ({ now, offered }) => {
       if (now !== 90) return [];
       const alive = setInterval(() => {}, 1000);
       await new Promise((resolve) => process.once("SIGINT", resolve) && console.error("waiting"));
       clearInterval(alive);
       return [{ vehicle: 0, stops: offered }];
     };`,
  );
  const child = startSarp(folder, "replay day.json --policy slow.mjs --json");
  let stdout = "";
  child.stdout.on("data", (data) => (stdout += data));
  child.stderr.on("data", (data) => /waiting/.test(data) && child.kill("SIGINT"));
  expect(await once(child, "close")).toEqual([0, null]);
  expect(JSON.parse(stdout)).toMatchObject({
    ...{ profit: 10, interruptedAt: 91, hindsight: null },
    leftOutRides: [{ reason: "unanswered" }, { reason: "unanswered" }],
  });
});
