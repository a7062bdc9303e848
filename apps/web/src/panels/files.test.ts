import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { ROOT, SHARED, sarp } from "@sarp/testkit";
import { expect, it } from "vitest";
import {
  control,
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
} from "../../test/page.js";

const RIDES = "id,x1,y1,x2,y2,time\nA,1,1,5,4,9:00\nB,5,5,1,2,11:00\n";
const CARS = "id,x,y,capacity\nvan,0,0,3\n";
const openFiles = () => page.locator(".files span").allInnerTexts();
const instanceOnPage = async () => JSON.parse(await download("Instance, JSON"));

it("offers files first, on a phone and by keyboard, with a template that can be planned", async () => {
  await page.setViewportSize({ width: 360, height: 740 });
  // The browser must be listening before the key comes.
  const [chooser] = await Promise.all([
    page.waitForEvent("filechooser"),
    open()
      .then(() => page.keyboard.press("Tab"))
      .then(() => page.keyboard.press("Enter")),
  ]);
  expect((await page.getByText("Open your rides").boundingBox()).y).toBeLessThan(150);
  await chooser.setFiles({ name: "mine.csv", mimeType: "text/csv", buffer: await download("Download a template") });
  await until("Status", /not solved/);
  await solve();
  expect([await fact("Passengers"), await fact("Parcels")]).toEqual(["2 of 2", "1 of 1"]);
  await page.locator(".log > summary").click();
  await page.locator(".timeline").press("ArrowDown");
  await page.getByRole("region", { name: "Timetable" }).waitFor();
  await eventually(() => page.evaluate(() => document.documentElement.scrollWidth)).toBe(360);
});

it("reads a log in UTC from two gzip members, and takes the zone that it advises", async () => {
  const members = [
    "kind,lat,lon,to_lat,to_lon,time\ncar,37.77,-122.42,,,\n",
    "ride,37.77,-122.42,37.79,-122.4,2026-03-04T01:30Z\n",
  ];
  await follow();
  await drop("utc.csv.gz", Buffer.concat(members.map((text) => gzipSync(text))));
  expect(await textOf(".log")).toContain("set “Time zone” to America/Los_Angeles");
  await control("Time zone").selectOption("America/Los_Angeles");
  await eventually(() => textOf(".log")).not.toContain("are in UTC");
  await idle();
  expect((await instanceOnPage()).passengers[0].window.earliest).toBe(17 * 60 + 30);
});

it("adds vehicles to rides, makes up what they lack, and closes each file", async () => {
  await follow();
  await drop("monday.csv", RIDES);
  expect(await textOf("[role=alert]")).toContain("no vehicles are listed; open a table of them");
  await drop("cars.csv", CARS);
  expect([await openFiles(), await fact("Passengers"), await fact("Vehicles")]).toEqual([
    ["monday.csv", "cars.csv"],
    "2",
    "1",
  ]);
  await press("Make up parcels");
  await until("Parcels", /^1$/);
  const { passengers, parcels, vehicles } = await instanceOnPage();
  expect(vehicles).toMatchObject([{ id: "van", capacity: 3 }]);
  expect(passengers.flatMap(({ from, to }) => [from, to])).toEqual(
    expect.arrayContaining([parcels[0].from, parcels[0].to]),
  );

  await drop("parcels.csv", "id,x1,y1,x2,y2,size\nbox,2,2,4,4,1\n");
  await press("Close cars.csv");
  const { name, locations, ...own } = await instanceOnPage();
  expect([name, own.parcels[0].id, locations[own.parcels[0].to]]).toEqual([
    "monday with made-up vehicles",
    "box",
    { x: 4, y: 4 },
  ]);
  expect(own.passengers.flatMap(({ from, to }) => [from, to])).toContain(own.vehicles[0].start);

  await drop("whole.txt", sarp(folder, "generate --passengers 4 --parcels 2").stdout);
  expect([await openFiles(), await fact("Passengers")]).toEqual([["whole.txt"], "4"]);
  await page.getByText("Closed monday.csv, parcels.csv, which cannot go with whole.txt.").waitFor();
  await press("Close whole.txt");
  await until("Passengers", /^3$/);
});

it("names a fault as the command line does, and shows no old plan beside it", async () => {
  await follow();
  const content = "kind,x1,y1,x2,y2,time\nride,1,1,2,two,9:00\n";
  writeFileSync(join(folder, "bad.csv"), content);
  await drop("bad.csv", content);
  const [fault] = sarp(folder, "solve bad.csv").stderr.split("\n");
  expect(`sarp: bad.csv: ${await textOf("[role=alert]")}`).toContain(fault);
  expect(await page.locator(".summary, .stage, .cards > *").count()).toBe(0);
  expect(await page.getByRole("button", { name: "Plan, JSON" }).isDisabled()).toBe(true);
});

it("shows what each column was taken for, and takes another choice", async () => {
  await follow();
  await drop("day.csv", "kind,x1,y1,x2,y2,time,Zeit,fare\nride,1,1,5,4,9:00,10:30,7\ncar,0,0,,,,,\n");
  const column = (name) =>
    page
      .locator(".preview th", { has: page.getByText(name, { exact: true }).and(page.locator("span")) })
      .locator("select");
  expect([await column("time").inputValue(), await column("Zeit").inputValue()]).toEqual(["time", ""]);
  expect(await textOf(".preview tbody")).toContain("10:30");
  await column("Zeit").selectOption({ label: "pickup time" });
  await column("fare").selectOption({ label: "not used" });
  const [ride] = (await instanceOnPage()).passengers;
  expect([ride.window.earliest, ride.fare, await column("time").inputValue()]).toEqual([630, undefined, ""]);
});

it("takes the example log to the command line's instance, control by control", async () => {
  await follow();
  expect(await download("Download the example")).toEqual(readFileSync(join(ROOT, "examples/trips.csv")));
  await press("Try an example log");
  await control("Day").selectOption("2026-03-03");
  await control("Skip bad rows").check();
  await control("Make up what is missing").check();
  await fill("Parcels to make up", 30);
  await control("A parcel goes").selectOption({ label: "anywhere" });
  const flags = "--skip-bad-rows --day 2026-03-03 --parcels 30 --lambda inf --bad-rows bad.csv --format json";
  const expected = JSON.parse(sarp(folder, `generate --rides ~/examples/trips.csv ${flags}`).stdout);
  expect(await instanceOnPage()).toEqual({ ...expected, name: `example-${expected.name}` });
  const withoutFile = (csv) => String(csv).replace(/[^,\n]*trips\.csv/g, "");
  expect(withoutFile(await download("Download the bad rows"))).toBe(withoutFile(readFileSync(join(folder, "bad.csv"))));
  await fill("Vehicles to make up", 1);
  await eventually(() => textOf("[role=alert]")).toMatch(/^“Vehicles to make up”: found no way for 1/);
});

it("takes a table for places when the rides name zones, and keeps their booking times", async () => {
  await follow();
  await drop(
    "log.csv",
    "PULocationID,DOLocationID,pickup_datetime,booked\n1,2,2026-03-02 09:00,2026-03-02 08:45\n2,1,2026-03-02 11:00,\n",
  );
  await drop("lookup.csv", "id,lat,lon\n1,52.5,13.4\n2,52.52,13.45\n");
  expect(await control("Take lookup.csv as").inputValue()).toBe("places");
  await press("Make up vehicles and parcels");
  const { locations, passengers } = await instanceOnPage();
  expect(locations).toContainEqual({ x: 52.52, y: 13.45 });
  expect(passengers.map(({ booked }) => booked)).toEqual([525, undefined]);
});

it("keeps an id as text", async () => {
  const id = "<img src=x onerror=alert(1)>";
  await openWith(
    `${id}.csv`,
    `kind,id,x1,y1,x2,y2,time\nride,${id},1,1,9,9,9:00\nparcel,${id},90,90,91,91,\ncar,${id},0,0,,,\n`,
  );
  await page.getByRole("button", { name: `Parcel ${id}: unprofitable` }).click();
  await eventually(() => textOf(".focus")).toContain(`Parcel ${id}: unprofitable`);
  await page.locator(".timeline").press("ArrowDown");
  await page.getByRole("button", { name: `Ride ${id}` }).waitFor();
  expect(await page.locator("img").count()).toBe(0);
  expect(String(await download("Figure, SVG"))).not.toContain("<img");
});

it.for([
  ["yellow_tripdata_2015-01.csv", 1],
  ["no-header.csv", 2],
])("takes the real log %s from the drop to a comparison, by its suggestions", async ([name, suggestions], { skip }) => {
  const path = join(SHARED, "trips", name);
  skip(!existsSync(path), "the public trip records are not beside the repository");
  await follow("#passengers=3&parcels=0&iterations=500");
  await drop(name, readFileSync(path));
  for (let step = 0; step < suggestions; step++) {
    expect(await textOf("main")).not.toMatch(/--[a-z]/);
    await page.locator(".way-on button").click();
    await idle();
  }
  await solve();
  await until("Parcels add", /^\+[1-9]/);
  const { Profit } = await rowsOf(".comparison");
  const amount = (text) => Number(text.replaceAll(",", ""));
  expect(await fact("Parcels add")).toBe(Profit[2]);
  expect(amount(Profit[1])).toBeGreaterThanOrEqual(amount(await fact("Profit")));
});
