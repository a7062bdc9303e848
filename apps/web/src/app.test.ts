import { once } from "node:events";
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { delimiter, join } from "node:path";
import { pathToFileURL } from "node:url";
import { ROOT, sarp, scratchFolder, startSarp } from "@sarp/testkit";
import { unzipSync } from "fflate";
import { chromium } from "playwright-core";
import { afterAll, afterEach, beforeEach, expect, it } from "vitest";

const onPath = (process.env.PATH ?? "")
  .split(delimiter)
  .flatMap((dir) => ["chromium", "chromium-browser", "google-chrome"].map((name) => join(dir, name)));
const executablePath = [process.env.CHROMIUM, ...onPath].find((path) => path && existsSync(path));
const folder = scratchFolder();
const server = startSarp(folder, "web --port 0");
const [origin] = /http\S+/.exec(await once(server.stdout, "data"));
let browser = null;
let page = null;
let trouble = [];

beforeEach(async ({ skip }) => {
  skip(!executablePath && !process.env.CI, "Chromium is not installed; set CHROMIUM to its path");
  browser ??= await chromium.launch({ executablePath, chromiumSandbox: process.getuid?.() !== 0 && !process.env.CI });
  page = await browser.newPage({ viewport: { width: 1400, height: 900 } });
  trouble = [];
  page.on("console", (message) => message.type() === "error" && trouble.push(message.text()));
  page.on("pageerror", (error) => trouble.push(error.message));
  page.on("dialog", (dialog) => trouble.push(dialog.message()));
  page.on(
    "request",
    (request) =>
      [origin, "blob:", "data:", "file:"].some((own) => request.url().startsWith(own)) || trouble.push(request.url()),
  );
});
afterEach(async () => {
  await page?.close();
  expect(trouble).toEqual([]);
});
afterAll(async () => {
  server.kill();
  await browser?.close();
});

const SLOWLY = { timeout: 60_000 };
const fact = (name) => page.locator(`[data-fact=${name}]`).innerText();
const until = (name, pattern) => expect.poll(() => fact(name), SLOWLY).toMatch(pattern);
const press = (name) => page.getByRole("button", { name, exact: true }).click();
const fill = (label, value) => page.getByLabel(label, { exact: true }).fill(value);
const upload = (name, content) =>
  page.locator("input[type=file]").setInputFiles({ name, mimeType: "text/plain", buffer: Buffer.from(content) });
async function open(link = "") {
  await page.goto(origin + link);
  await until("Status", /^feasible/);
}
async function download(name) {
  const [file] = await Promise.all([page.waitForEvent("download"), press(name)]);
  return readFileSync(await file.path());
}

it("opens on a solved example, even from disk, and proves it", async () => {
  await page.goto(pathToFileURL(join(ROOT, "apps/web/dist/index.html")).href);
  await until("Status", /^feasible/);
  await expect.poll(() => page.locator(".cards").innerText(), SLOWLY).toMatch(/Parcels served\s+0\s+(\d+)\s+\+\1/);
  await page.getByLabel("Method").selectOption("exact");
  await press("Solve");
  await until("Status", /^optimal/);
  expect([await fact("Bound"), await fact("Gap")]).toEqual([await fact("Profit"), "0.00%"]);
});

it("generates what the command line does, and a link brings it back", async () => {
  await open("#passengers=5&parcels=2");
  const histogram = () => page.getByRole("img", { name: "Histogram of trip lengths" }).innerHTML();
  const before = await histogram();
  await fill("Passengers", "9");
  await fill("Seed", "42");
  await page.getByLabel("λ").selectOption("inf");
  await expect.poll(() => page.locator(".summary h2").innerText()).toBe("sarp-9-2-C-seed42");
  expect([await fact("Status"), await histogram()]).toEqual(["not solved", expect.not.stringContaining(before)]);
  const link = new URL(page.url()).hash;
  await page.goto("about:blank");
  await open(link);
  expect(String(await download("Instance, md"))).toBe(
    sarp(folder, "generate --passengers 9 --parcels 2 --lambda inf --seed 42").stdout,
  );
});

it.each([
  ["ils", 30_000, 1],
  ["ils", 30_000, 2],
  ["paper", 3, 1],
])("finds the command line's plan with %s, %i iterations and %i threads", async (method, iterations, threads) => {
  await open("#passengers=60&parcels=30&vehicles=25");
  writeFileSync(join(folder, "same.json"), await download("Instance, JSON"));
  await page.getByLabel("Method").selectOption(method);
  for (const [label, value] of Object.entries({ Iterations: iterations, Threads: threads, "Search seed": 8 }))
    await fill(label, String(value));
  await press("Solve");
  await until("Status", /^feasible/);
  const expected = sarp(
    folder,
    `solve same.json --method ${method} --iterations ${iterations} --threads ${threads} --seed 8 --json --out same.csv`,
  );
  expect(JSON.parse(await download("Plan, JSON")).routes).toEqual(JSON.parse(expected.stdout).routes);
  expect(String(await download("Timetable, CSV"))).toBe(readFileSync(join(folder, "same.csv"), "utf8"));
});

it("finds the command line's plan in degrees too, to the last digit", async () => {
  await open("#passengers=5&parcels=2");
  await upload("in-degrees.json", readFileSync(join(ROOT, "apps/web/fixtures/in-degrees.json")));
  await expect.poll(() => page.locator(".summary h2").innerText()).toBe("sarp-40-40-B-seed20");
  for (const [label, value] of Object.entries({ Iterations: 1500, "Search seed": 20 }))
    await fill(label, String(value));
  await press("Solve");
  await until("Status", /^feasible/);
  const expected = sarp(folder, "solve ~/apps/web/fixtures/in-degrees.json --iterations 1500 --seed 20 --json");
  const { routes, profit } = JSON.parse(expected.stdout);
  expect(JSON.parse(await download("Plan, JSON"))).toMatchObject({ routes, profit });
});

it("shows the plan while it solves, and keeps it on Stop", async () => {
  await open("#passengers=40&parcels=20");
  await fill("Seconds", "600");
  await press("Solve");
  await page.locator("[aria-busy=true]").waitFor();
  await until("Passengers", /40 of 40/);
  await page.getByRole("img", { name: "profit against seconds" }).waitFor();
  const seen = Number(await fact("Profit"));
  await press("Stop");
  await until("Status", /^feasible/);
  expect(Number(await fact("Profit"))).toBeGreaterThanOrEqual(seen);
});

it("opens a workbook, links the map and the timeline, and plays the day", async () => {
  await open();
  await page.locator("input[type=file]").setInputFiles(join(ROOT, "examples/day.xlsx"));
  await until("Status", /not solved/);
  await press("Solve");
  await until("Parcels", /9 of 10/);
  await page.getByRole("button", { name: /Parcel P210 is left out, too big/ }).waitFor();

  await page.locator('.timeline [data-kind=passenger][data-request="0"]').hover();
  await page.locator(".map [data-focus]").waitFor();
  expect(await page.locator(".focus").innerText()).toContain("Passenger R101, 06:45");
  const dot = await page
    .locator(".map [data-vehicle] path:nth-of-type(3)")
    .first()
    .evaluate((path) => {
      const { x, y } = path.getPointAtLength(8).matrixTransform(path.getScreenCTM());
      return [x, y];
    });
  await page.mouse.move(...dot);
  await page.locator(".timeline rect.focused").waitFor();

  await page.mouse.move(0, 0);
  for (const key of ["ArrowDown", "ArrowRight"]) await page.locator(".timeline").press(key);
  await expect.poll(() => page.locator(".focus").innerText()).toContain("Passenger R101");
  await page.getByLabel("Time of day").fill("415");
  await expect.poll(() => page.locator(".map [data-car]").count()).toBeGreaterThan(0);
  await press("Play");
  await expect.poll(() => page.locator(".player time").innerText()).not.toBe("06:55");
});

it("gives the command line's message for a bad file, and keeps what was open", async () => {
  await open();
  const content = "kind,x1,y1,x2,y2,time\nride,1,1,2,two,9:00\n";
  writeFileSync(join(folder, "bad.csv"), content);
  await upload("bad.csv", content);
  expect(`${(await page.getByRole("alert").innerText()).replace(/^/gm, "sarp: ")}\n`).toBe(
    sarp(folder, "solve bad.csv").stderr,
  );
  expect(await fact("Status")).toMatch(/^feasible/);
});

it("keeps an id as text", async () => {
  await open();
  const id = "<img src=x onerror=alert(1)>";
  await upload(
    `${id}.csv`,
    `kind,id,x1,y1,x2,y2,time\nride,${id},1,1,9,9,9:00\nparcel,${id},90,90,91,91,\ncar,${id},0,0,,,\n`,
  );
  await until("Status", /not solved/);
  await press("Solve");
  await page.getByRole("button", { name: `Parcel ${id} is left out` }).click();
  await expect.poll(() => page.locator(".focus").innerText()).toContain(`Parcel ${id}: unprofitable`);
  expect(await page.locator("img").count()).toBe(0);
  expect(String(await download("Figure, SVG"))).not.toContain("<img");
});

it("downloads the command line's family as a zip", async () => {
  await open("#seed=5");
  const files = unzipSync(await download("Family, zip"));
  sarp(folder, "family md --seed 5 --out md");
  expect(Object.keys(files)).toHaveLength(97);
  for (const [name, bytes] of Object.entries(files))
    expect(Buffer.from(bytes)).toEqual(readFileSync(join(folder, "md", name)));
});

it("refuses a family in which one file would replace another", async () => {
  await open();
  await upload("twice.json", '{ "sizes": [{ "passengers": 3, "parcels": 1 }], "lambdas": [2, 2] }');
  await page.getByLabel("Family", { exact: true }).selectOption("twice.json");
  await press("Family, zip");
  expect(await page.getByRole("alert").innerText()).toContain("two members would be named sarp-3-1-A-1");
});

it("fits a phone", async () => {
  await page.setViewportSize({ width: 360, height: 740 });
  await open();
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(360);
});
