import { once } from "node:events";
import { existsSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { text } from "node:stream/consumers";
import { setTimeout } from "node:timers/promises";
import { writeInstance } from "@sarp/formats";
import { bruteForce, planOf, sarp, scratchFolder, sketch, startSarp, town } from "@sarp/testkit";
import { describe, expect, it, vi } from "vitest";
import { sarpInThread } from "../../test/sarp.js";

const folder = scratchFolder();
const run = (line) => sarpInThread(folder, line);
const json = (line) => JSON.parse(run(`${line} --json`).stdout);
const write = (name, content) => writeFileSync(join(folder, name), content);
const read = (name) => readFileSync(join(folder, name), "utf8");

const passengers = [
  { from: [10, 0], to: [30, 0], at: 100 },
  { from: [12, 0], to: [12, 9], at: 105 },
];
const instance = sketch({
  passengers,
  parcels: [
    { from: [4, 0], to: [33, 0] },
    { from: [0, 90], to: [0, 91] },
  ],
  vehicles: [{}, {}, {}],
});
write("a.json", writeInstance(instance, "json").text);
const busy = town(600);
write("town.json", writeInstance({ ...busy, fares: { ...busy.fares, parcelBase: 0, parcelPerKm: 0.1 } }, "json").text);

describe("solve", () => {
  it.each(["ils", "paper", "exact", "milp"])("keeps the contract with --method %s", (method) => {
    const proves = method === "exact" || method === "milp";
    const { stdout, stderr, status } = sarp(folder, `solve a.json --method ${method} --json`);
    const profit = expect.closeTo(bruteForce(instance), 9);
    expect([status, stderr]).toEqual([0, ""]);
    expect(JSON.parse(stdout)).toMatchObject({
      status: proves ? "optimal" : "feasible",
      profit,
      bound: proves ? profit : null,
      seconds: expect.any(Number),
    });
    write("plan.json", stdout);
    expect(json("check a.json plan.json")).toMatchObject({ feasible: true, profit });
  });

  it("prints the profit, the timetables and the parcels left out", () => {
    const { stdout } = run("solve a.json");
    // Fares 50 + 28 + 34, less 33 km and 21 km.
    expect(stdout).toMatch(/^Profit +58.000$/m);
    expect(stdout).toMatch(/passenger +r0 +6.0 +01:40 +0 +01:40 +02:10 +1$/m);
    expect(stdout).toMatch(/Parcels left out\n {2}p1 {2}unprofitable by \d+/);
  });

  it("finds the fewest vehicles", () => {
    expect(json("solve a.json --vehicles min")).toMatchObject({ fleetSize: 2, fleetSizeProved: true });
  });

  it("exits 3 without a plan, with the cause and a partial plan", () => {
    const { status, stdout } = run("solve a.json --vehicles 1 --out none.csv");
    expect(stdout).toMatch(/2 rides overlap at 01:45.*\n\nPARTIAL PLAN.*leaves out 1 passenger/);
    expect([status, existsSync(join(folder, "none.csv"))]).toEqual([3, false]);
  });

  it("turns the example spreadsheet into every output", () => {
    const outs = ["csv", "geojson", "sol", "svg", "html", "json"].map((extension) => `--out out/day.${extension}`);
    expect(run(`solve ~/examples/day.xlsx ${outs.join(" ")}`).status).toBe(0);
    expect(read("out/day.csv")).toMatch(/^Car \d,\d+,passenger,R101,[\d:]+,06:45:00,/m);
    expect(JSON.parse(read("out/day.geojson")).type).toBe("FeatureCollection");
    expect(read("out/day.sol")).toMatch(/^Route #1: \d/);
    expect(read("out/day.html")).toContain("Parcel P210: too big");
    expect(run("plot ~/examples/day.xlsx out/day.json").stdout).toBe(read("out/day.svg"));
  });

  it("gives the same plan on real threads every time", () => {
    run("generate --passengers 200 --parcels 80 --vehicles 60 --out big.txt");
    const line = "solve big.txt --threads 2 --iterations 60000";
    const [a, b] = [json(line), JSON.parse(sarp(folder, `${line} --json`).stdout)];
    expect([a.status, a.routes]).toEqual(["feasible", b.routes]);
  });

  it("anneals one plan on real threads under a time limit", () => {
    const [first, later] = [json("solve town.json --iterations 0"), json("solve town.json --threads 3 --time-limit 3")];
    expect(later.profit).toBeGreaterThan(first.profit);
  });

  it("sums up a large plan, and prints all of it when asked", () => {
    const [short, full] = ["", " --full"].map((flag) => run(`solve town.json --iterations 0${flag}`).stdout);
    expect(short.split("\n").length).toBeLessThan(25);
    expect(short).toMatch(/^ {2}\d+ unprofitable +p\d+, p\d+, p\d+, and \d+ more$/m);
    expect(short).toContain("--out timetable.csv writes");
    expect(full.match(/^ {2}passenger /gm)).toHaveLength(600);
  });

  it("blames the clock, and nothing else, when the time ran out", () => {
    const { status, stdout } = run("solve town.json --time-limit 1e-9");
    expect([status, stdout]).toEqual([3, expect.stringMatching(/The time ran out.*r9, and 590 more\n/s)]);
    expect(stdout).not.toMatch(/more vehicles|exact/);
  });

  it("writes every file though one fails, and though the reader has left", async () => {
    symlinkSync("/dev/full", join(folder, "full.csv"));
    const child = startSarp(folder, "solve a.json --out full.csv --out kept.html --out kept.json");
    child.stdout.destroy();
    const [errors, [code]] = await Promise.all([text(child.stderr), once(child, "exit")]);
    expect([code, errors]).toEqual([2, expect.stringMatching(/^sarp: full.csv: /)]);
    expect(read("kept.html")).toMatch(/<\/html>\s*$/);
    expect(JSON.parse(read("kept.json")).profit).toBeCloseTo(58, 9);
  });

  it.each([
    ["SIGINT", "ils --time-limit 600", 500],
    ["SIGTERM", "ils --time-limit 600 --threads 2", 1000],
    ["SIGINT", "milp", 3000],
  ])("returns the best plan so far on %s, with --method %s", async (signal, how, milliseconds) => {
    run("generate --passengers 15 --parcels 15 --out hard.txt");
    write("tell.cjs", 'process.on("newListener", (name) => name === "SIGTERM" && console.error("listening"));');
    vi.stubEnv("NODE_OPTIONS", "--require ./tell.cjs");
    const child = startSarp(folder, `solve hard.txt --method ${how} --json`);
    vi.unstubAllEnvs();
    await once(child.stderr, "data");
    await setTimeout(milliseconds);
    child.kill(signal);
    const [output, [code]] = await Promise.all([text(child.stdout), once(child, "exit")]);
    expect([code, JSON.parse(output).status]).toEqual([0, "feasible"]);
  });
});

it("check exits 3 and names the stop, and solve refuses the same plan", () => {
  write("bad.json", JSON.stringify(planOf("r0 r1")));
  const late = "routes[0].stops[1]: vehicle v0 reaches passenger r1 43 min late";
  expect(run("check a.json bad.json")).toMatchObject({ status: 3, stdout: expect.stringContaining(late) });
  expect(run("solve a.json --initial bad.json")).toMatchObject({ status: 2, stderr: `sarp: bad.json: ${late}\n` });
});

it("solve may replace the plan that it starts from", () => {
  write("again.json", JSON.stringify(planOf("r0", "r1")));
  run("solve a.json --initial again.json --out again.json");
  expect(JSON.parse(read("again.json")).profit).toBeCloseTo(58, 9);
});

it("compare shows what parcels add", () => {
  expect(json("compare a.json")).toMatchObject({
    gain: 34 - 3,
    passengersOnly: { parcelsServed: 0, emptyKm: 22 },
    shared: { parcelsServed: 1, emptyKm: 16 },
  });
});

it("convert loses nothing unasked", () => {
  expect(run("convert a.json a.txt")).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("cannot hold the speed"),
  });
  expect(run("convert a.json a.txt --lossy")).toMatchObject({
    status: 0,
    stderr: expect.stringContaining("lost in the md format: the speed"),
  });
  run("convert a.txt --out b.json");
  expect(run("convert b.json --format md").stdout).toBe(read("a.txt"));
});

it.each([
  ["solve nowhere.txt", "nowhere.txt: there is no such file"],
  ["solve .", ".: this is a folder"],
  ["solve empty.txt", "empty.txt: the file is empty"],
  ["solve a.json --vehicles 9", "a.json: 9 vehicles were asked for, but the instance lists 3"],
  [
    "solve a.json --time-limit soon",
    "'--time-limit <seconds>' argument 'soon' is invalid. It must be a number above 0",
  ],
  ["solve a.json --metod ils", "unknown option '--metod'"],
  ["solve a.json --out a.json", "a.json: this file is also an input"],
  ["check a.json empty.txt --bad-rows empty.txt", "empty.txt: this file is also an input"],
  ["solve a.json --out a.geojson", "needs latitudes and longitudes"],
  ["generate --passengers 3 --parcels 1 --square 5 --mean-trip 2", "--mean-trip: decides the square"],
  ["export a.json --out model.txt", "model.txt: the name must end in one of .lp, .mps"],
])("%s exits 2 with the cause", (line, message) => {
  write("empty.txt", "");
  const { status, stdout, stderr } = run(line);
  expect([status, stdout]).toEqual([2, ""]);
  expect(stderr).toContain(message);
  expect(stderr).not.toMatch(/\bat .*\.js/);
});

it("has help with an example for every command", () => {
  const commands = [...run("--help").stdout.matchAll(/^ {2}(\w+) \[options\]/gm)].map(([, name]) => name);
  expect(commands).toHaveLength(14);
  for (const command of commands)
    expect(run(`${command} --help`).stdout).toMatch(new RegExp(`Examples?:\n  sarp ${command} `));
});
