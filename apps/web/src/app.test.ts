import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { formatClock } from "@sarp/model";
import { ROOT, sarp } from "@sarp/testkit";
import { unzipSync } from "fflate";
import { expect, it } from "vitest";
import {
  control,
  copyLink,
  download,
  drop,
  eventually,
  fact,
  fill,
  folder,
  follow,
  idle,
  open,
  openWith,
  page,
  press,
  rowsOf,
  solve,
  textOf,
  until,
  visit,
} from "../test/page.js";

const planOnPage = async () => JSON.parse(await download("Plan, JSON"));
const saveInstance = async () => writeFileSync(join(folder, "same.json"), await download("Instance, JSON"));

it("opens on a solved example, even from disk, and proves it", async () => {
  await page.goto(pathToFileURL(join(ROOT, "apps/web/dist/index.html")).href);
  await until("Status", /^plan found/);
  await eventually(() => textOf(".comparison")).toMatch(/Parcels served\s+0\s+(\d+)\s+\+\1/);
  await control("Method").selectOption({ label: "Prove the best plan (small days)" });
  await press("Solve");
  await until("Status", /^proved best/);
  expect([await fact("Bound"), await fact("Gap")]).toEqual([await fact("Profit"), "0.00%"]);
});

it("generates what the command line does, and a link brings it back", async () => {
  // As the first release wrote its links.
  await open("#passengers=5&parcels=2&lambda=5&seed=1&layout=uniform&times=uniform");
  const histogram = () => page.getByRole("img", { name: "Histogram of trip lengths" }).innerHTML();
  const before = await histogram();
  await fill("Passengers", 9);
  await fill("Seed", 42);
  await page.getByLabel("λ").selectOption("inf");
  await eventually(() => textOf(".summary h2")).toBe("sarp-9-2-C-seed42");
  await until("Status", /not solved/);
  expect(await histogram()).not.toBe(before);
  await open(new URL(page.url()).hash);
  expect(String(await download("Instance, md"))).toBe(
    sarp(folder, "generate --passengers 9 --parcels 2 --lambda inf --seed 42").stdout,
  );
});

it.each([
  ["ils", 3000, 1],
  ["ils", 30_000, 2],
  ["paper", 3, 1],
])("finds the command line's plan with %s, %i iterations and %i threads", async (method, iterations, threads) => {
  await follow(
    `#passengers=60&parcels=30&vehicles=25&method=${method}&iterations=${iterations}&threads=${threads}&searchSeed=8`,
  );
  await saveInstance();
  const expected = sarp(
    folder,
    `solve same.json --method ${method} --iterations ${iterations} --threads ${threads} --seed 8 --json --out same.csv`,
  );
  const [found, wanted] = [await planOnPage(), JSON.parse(expected.stdout)];
  expect(Object.entries(found)).toEqual(Object.entries({ ...wanted, seconds: found.seconds }));
  expect(String(await download("Timetable, CSV"))).toBe(readFileSync(join(folder, "same.csv"), "utf8"));
});

it("finds the command line's plan in degrees too, to the last digit", async () => {
  const instance = readFileSync(join(ROOT, "apps/web/fixtures/in-degrees.json"));
  await openWith("in-degrees.json", instance, "iterations=1500&searchSeed=20", "instance");
  const expected = sarp(folder, "solve ~/apps/web/fixtures/in-degrees.json --iterations 1500 --seed 20 --json");
  const { routes, profit } = JSON.parse(expected.stdout);
  expect(await planOnPage()).toMatchObject({ routes, profit });
});

it("shows the plan while it solves, keeps it on Stop, and puts it in a link", async () => {
  await follow("#passengers=40&parcels=20&iterations=10");
  await page.getByText("More", { exact: true }).click();
  await fill("Iterations", "");
  await fill("Seconds", 600);
  await press("Solve");
  await page.getByRole("img", { name: "profit against seconds" }).waitFor();
  await page.locator("main[aria-busy=true] > :not(.outdated) .timeline").waitFor();
  const seen = Number(await fact("Profit"));
  await press("Stop");
  await until("Status", /^plan found/);
  const { routes, profit } = await planOnPage();
  expect(profit).toBeGreaterThanOrEqual(seen - 0.005);

  const link = await copyLink();
  await open(link);
  expect(await planOnPage()).toMatchObject({ routes, profit });
  await page.evaluate((hash) => location.assign(hash), link.slice(0, -3));
  await eventually(() => textOf("[role=alert]")).toBe("the link: its plan is cut short or changed");
});

it("links to the search that made the plan, and asks for the files that it cannot hold", async () => {
  const day = readFileSync(join(ROOT, "examples/day.csv"));
  await follow("#passengers=3&parcels=0&iterations=7&searchSeed=4");
  await drop("day.csv", day);
  await fill("Cost per km", 0.9);
  await solve();
  const sent = await planOnPage();
  await fill("Seconds", 600);
  const link = await copyLink();
  expect([link, await textOf(".copied small")]).toEqual([
    expect.not.stringMatching(/plan=|timeLimit/),
    expect.stringContaining("not your files"),
  ]);
  await visit(link);
  await page.getByText("Open day.csv to see its plan").waitFor();
  await drop("day.csv", day);
  await until("Status", /^plan found/);
  expect({ ...(await planOnPage()), seconds: 0 }).toEqual({ ...sent, seed: 4, iterations: 7, seconds: 0 });
});

it("solves under the further rules as the command line does, and keeps a plan", async () => {
  await follow("#passengers=8&parcels=5&vehicles=7&iterations=300&passengerServiceTime=2");
  await control("How parcels and rides mix").selectOption("apart");
  await control("Vehicles return to their start").check();
  await control("Rides may be turned down").check();
  await solve();
  await saveInstance();
  const [found, wanted] = [
    await planOnPage(),
    JSON.parse(sarp(folder, "solve same.json --iterations 300 --json").stdout),
  ];
  expect(Object.entries(found)).toEqual(Object.entries({ ...wanted, seconds: found.seconds }));
  const { carriage, vehicles, passengers } = JSON.parse(readFileSync(join(folder, "same.json")));
  expect([carriage, vehicles[0].end, passengers[0]]).toMatchObject([
    "apart",
    vehicles[0].start,
    { optional: true, serviceTime: 2 },
  ]);
  const [{ id, message }] = wanted.leftOutRides;
  await page.getByRole("button", { name: new RegExp(`^Passenger ${id} at [\\d:]+: ${message}`) }).waitFor();

  await press("Keep this plan's vehicles");
  await until("Status", /not solved/);
  const [{ vehicle, stops }] = wanted.routes;
  const kept = JSON.parse(await download("Instance, JSON"));
  expect(kept[stops[0].kind === "passenger" ? "passengers" : "parcels"][stops[0].request].vehicle).toBe(vehicle);

  await control("Method").selectOption("paper");
  await press("Solve");
  await eventually(() => textOf("[role=alert]")).toMatch(/^“The paper's search.*cannot honour a carriage rule/);
});

it("replays a day as the command line does, and opens and links to a replay with its times", async () => {
  // With 5 minutes' notice, the car cannot drive the 18 km to B.
  const day = "kind,id,x1,y1,x2,y2,time\nride,A,1,0,2,0,9:00\nride,B,20,0,40,0,11:00\ncar,C,0,0,,,\n";
  writeFileSync(join(folder, "live.csv"), day);
  await openWith("live.csv", day);
  await control("Replay as it happens").check();
  expect(await textOf(".bookings")).toContain("known from the start: 2 of 2 rides");
  await control("Dispatcher").selectOption("insertion");
  await fill("Rides booked ahead, min", 5);
  // Booked at 8:55 and 10:55, the rides would first be known on the hour.
  await fill("Every, min", 60);
  await eventually(() => textOf(".bookings")).toContain("no time left to drive there: 2 of 2 rides");
  await fill("Every, min", 5);
  expect(await textOf(".bookings")).not.toContain("no time left");
  await press("Replay");
  await eventually(async () => (await rowsOf(".replayed"))["Rides served"]).toEqual(["1", "2"]);
  expect(await textOf(".left-out li")).toMatch(/^Passenger B at 11:00, booked at 10:55: refused/);
  const written = sarp(folder, "replay live.csv --notice 5 --every 5 --policy insertion --json").stdout;
  const untimed = (text) => JSON.stringify(JSON.parse(text), (key, value) => (/seconds$/i.test(key) ? 0 : value));
  expect(untimed(await download("Plan, JSON"))).toBe(untimed(written));
  expect(await copyLink()).toMatch(/notice=5.*method=replay.*policy=insertion&every=5$/);

  await drop("driven.json", written);
  await until("Status", /^as driven$/);
  await page.locator(".timeline").press("ArrowDown");
  const [{ setsOff }] = JSON.parse(written).routes[0].stops;
  await eventually(async () => (await rowsOf(".timetable"))["Ride A"]?.[1]).toBe(formatClock(setsOff));
  const link = await copyLink();
  expect([link.includes("&plan="), link.includes("file=plan%3Adriven.json")]).toEqual([false, true]);

  // Replanned at 10:00, the car leaves for B no sooner, although it is free from 9:12.
  writeFileSync(join(folder, "driven.json"), written);
  const later = sarp(
    folder,
    "solve live.csv --notice 5 --initial driven.json --now 10:00 --iterations 10 --json",
  ).stdout;
  await drop("later.json", later);
  await until("Passengers", /^2 of 2$/);
  const { now, routes } = await planOnPage();
  expect([now, routes, routes[0].stops[1].setsOff >= 600]).toEqual([600, JSON.parse(later).routes, true]);
});

it("compares the rules as the command line does", async () => {
  await follow("#passengers=10&parcels=6&iterations=200");
  await fill("Seed", 2);
  await saveInstance();
  await press("Compare the rules for parcels");
  await idle();
  const { policies } = JSON.parse(sarp(folder, "compare same.json --carriage all --iterations 200 --json").stdout);
  expect(policies).toHaveLength(7);
  expect((await rowsOf(".comparison")).Profit).toEqual(policies.map(({ profit }) => profit.toFixed(2)));
});

it("downloads the command line's family as a zip, and refuses one in which a file would replace another", async () => {
  await follow("#passengers=3&parcels=0&seed=5&iterations=10");
  const files = unzipSync(await download("Family, zip"));
  sarp(folder, "family md --seed 5 --out md");
  expect(Object.keys(files)).toHaveLength(97);
  for (const [name, bytes] of Object.entries(files))
    expect(Buffer.from(bytes).toString()).toBe(readFileSync(join(folder, "md", name), "utf8"));

  await drop("twice.json", '{ "sizes": [{ "passengers": 3, "parcels": 1 }], "lambdas": [2, 2] }');
  await control("Family").selectOption("twice.json");
  await press("Family, zip");
  expect(await textOf("[role=alert]")).toContain("two members would be named sarp-3-1-A-1");
});
