import { once } from "node:events";
import { readFileSync } from "node:fs";
import { createServer } from "node:http";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { formatClock } from "@sarp/model";
import { ROOT } from "@sarp/testkit";
import { expect, it, onTestFinished } from "vitest";
import {
  control,
  download,
  drop,
  eventually,
  fact,
  fill,
  open,
  openWith,
  origin,
  page,
  press,
  rowsOf,
  solve,
  TINY,
  textOf,
} from "../../test/page.js";

const HEADER = "kind,id,from_lat,from_lon,to_lat,to_lon,time\n";
/** The ride runs from corner to corner of the map, so its middle is the map's. */
const ONE_RIDE = `${HEADER}ride,R1,52.48,13.30,52.54,13.40,09:00\ncar,C1,52.48,13.30,,,\n`;

const pictureOf = (view) => page.locator(`${view} canvas`).evaluate((canvas) => canvas.toDataURL());
const timelineTitle = () => textOf(".timeline-head:has(.zoom) h2");
const find = async (id) => {
  await page.getByRole("searchbox").fill(id);
  await page.keyboard.press("Enter");
};
async function middleOf(view) {
  await page.locator(view).scrollIntoViewIfNeeded();
  const { x, y, width, height } = await page.locator(view).boundingBox();
  return [x + width / 2, y + height / 2];
}

/** How many pixels of a canvas have this red, green, blue and alpha, and what share of it they span. */
const inkOf = (view, colour) =>
  page.locator(`${view} canvas`).evaluate((canvas, wanted) => {
    const { data, width, height } = canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height);
    const [xs, ys] = [new Set(), new Set()];
    let count = 0;
    for (let at = 0; at < data.length; at += 4) {
      if (wanted.some((value, part) => Math.abs(data[at + part] - value) > 3)) continue;
      count++;
      xs.add((at / 4) % width);
      ys.add(Math.floor(at / 4 / width));
    }
    const share = (set, whole) => (Math.max(...set) - Math.min(...set)) / whole;
    return { count, spread: Math.max(share(xs, width), share(ys, height)) };
  }, colour);

it("opens a workbook, links the map and the timeline, and plays the day", async () => {
  await open("#passengers=3&parcels=0&iterations=3000");
  const loaded = () =>
    page.evaluate(() =>
      performance
        .getEntriesByType("resource")
        .map(({ name }) => name)
        .join(),
    );
  expect(await loaded()).not.toMatch(/host-binary|prover/);
  await drop("day.xlsx", readFileSync(join(ROOT, "examples/day.xlsx")));
  await solve();
  await page.getByRole("button", { name: /Parcel P210: too big/ }).waitFor();

  const whole = await pictureOf(".map");
  await find("r101");
  await eventually(() => textOf(".focus")).toContain("Passenger R101, 06:45");
  await eventually(() => pictureOf(".map")).not.toBe(whole);
  await eventually(() => textOf(".timetable [aria-current=true]")).toMatch(/^Ride R101\s.*\s06:45\s/s);
  await page.locator(".timeline").press("Escape");
  await eventually(() => pictureOf(".map")).toBe(whole);
  for (const key of ["ArrowDown", "ArrowRight"]) await page.locator(".timeline").press(key);
  await eventually(() => textOf(".focus")).toMatch(/^Vehicle .* load/);

  // The page's own clock stands still, so that two seconds are exactly that.
  await fill("Time of day", 420);
  await control("Play speed").selectOption({ label: "30 min/s" });
  await page.evaluate(() => Object.assign(performance, { now: () => 0 }));
  await press("Play");
  await page.evaluate(() => Object.assign(performance, { now: () => 2000 }));
  await eventually(() => textOf(".player time")).toBe("08:00");
});

it("goes from a large day's overview to an hour, a vehicle and a request", async () => {
  await open("#passengers=600&parcels=100&vehicles=300&lambda=50&dayFrom=6&dayTo=18&returns=yes&iterations=10");
  const { routes } = JSON.parse(await download("Plan, JSON"));
  await page.getByRole("img", { name: /^Legend: .*pickups in a square/ }).waitFor();
  expect(await page.locator("*").count()).toBeLessThan(1000);

  // A late hour opens on the first shift that lasts through it. A row is 22 pixels high.
  await control("Hour").selectOption({ label: "15:00–16:00" });
  const late = routes.filter(({ end }) => end > 900).sort((a, b) => a.departure - b.departure);
  const first = late.findIndex(({ end }) => end >= 960);
  expect(first).toBeGreaterThan(0);
  await eventually(() => page.locator(".timeline").evaluate(({ scrollTop }) => scrollTop)).toBe(22 * first);

  await page.locator("[data-hour]", { hasText: "10:00–11:00" }).click();
  const atWork = routes.filter(({ departure, end }) => departure < 660 && end > 600);
  await eventually(timelineTitle).toBe(`${atWork.length} vehicles at work, 10:00–11:00`);
  await press("Zoom out of the timeline");
  await eventually(timelineTitle).toContain("09:45–11:15");
  for (const key of ["+", "Shift+ArrowRight"]) await page.locator(".timeline").press(key);
  await eventually(timelineTitle).toMatch(/10:(\d[1-9]|[1-9]0)–11:\1/);
  await press("Show the whole timeline");
  await eventually(timelineTitle).toContain(`${routes.length} vehicles`);
  await page.locator(".timeline").press("Escape");
  expect(await control("Hour").inputValue()).toBe("");

  const [{ vehicleId, stops, end, kmToEnd }] = routes.toSorted((a, b) => a.departure - b.departure);
  await find(vehicleId);
  const rows = await rowsOf(".timetable");
  expect(Object.keys(rows)).toHaveLength(stops.length + 2);
  expect(rows["Its end"].slice(0, 2)).toEqual([kmToEnd.toFixed(1), formatClock(end)]);
  // The first to leave is drawn in #0072b2, and fills the map.
  await eventually(async () => (await inkOf(".map", [0, 114, 178, 255])).spread).toBeGreaterThan(0.7);
  await page
    .getByRole("button", { name: `Ride ${stops.find(({ kind }) => kind === "passenger").id}`, exact: true })
    .click();
  await eventually(() => textOf(".focus")).toMatch(new RegExp(`^Vehicle ${vehicleId} · Passenger`));

  // A vehicle that is selected, and then in no plan, must not leave the map empty.
  await find(vehicleId);
  await control("Method").selectOption("paper");
  await press("Solve");
  await page.getByRole("alert").waitFor();
  await page.getByRole("img", { name: /^Legend: .*pickups in a square/ }).waitFor();
});

it("shows parcel loads in the dark", async () => {
  await page.emulateMedia({ colorScheme: "dark" });
  await openWith("load.csv", "kind,x1,y1,x2,y2\nparcel,0,0,20,0\ncar,0,0,,\n");
  // Half of the ink #e8ebef over the card #1a1f26 is #81858b, with a contrast of 4.4 to 1.
  await eventually(async () => (await inkOf(".timeline", [232, 235, 239, 128])).count).toBeGreaterThan(1000);
});

it("shows streets only when asked, in the right place, with their credit", async () => {
  const asked = [];
  const tile = '<svg xmlns="http://www.w3.org/2000/svg" width="256" height="256"/>';
  const server = createServer(({ url, headers }, response) => {
    asked.push({ url, referer: headers.referer });
    response.writeHead(200, { "content-type": "image/svg+xml", "cache-control": "max-age=600" }).end(tile);
  }).listen(0, "127.0.0.1");
  onTestFinished(() => void server.close());
  await once(server, "listening");
  const host = `127.0.0.1:${server.address().port}`;

  await openWith("one.csv", ONE_RIDE);
  await page.getByText("Street map", { exact: true }).click();
  expect(await control("Show streets from tile.openstreetmap.org").isChecked()).toBe(false);
  await fill("Tile address", `http://${host}/{z}/{x}/{y}`);
  await page.getByText(`Your browser then asks ${host}`).waitFor();
  expect([asked, await page.locator("img").count()]).toEqual([[], 0]);
  await control(`Show streets from ${host}`).check();
  const allThere = () =>
    page.evaluate(() => document.images.length > 0 && [...document.images].every(({ naturalWidth }) => naturalWidth));
  await eventually(allThere).toBe(true);
  expect(await textOf(".credit")).toContain("© OpenStreetMap contributors");
  expect(new Set(asked.map(({ referer }) => referer))).toEqual(new Set([origin]));

  // Web Mercator, as the tile servers define it, for the middle of the ride.
  const [x, y] = await middleOf(".map");
  const z = Number(asked[0].url.split("/")[1]);
  const column = (2 ** z * (13.35 + 180)) / 360;
  const row = (2 ** z * (1 - Math.log(Math.tan(Math.PI / 4 + (52.51 * Math.PI) / 360)) / Math.PI)) / 2;
  const box = await page.locator(`img[src$="/${z}/${Math.floor(column)}/${Math.floor(row)}"]`).boundingBox();
  expect(Math.hypot(box.x + (column % 1) * box.width - x, box.y + (row % 1) * box.height - y)).toBeLessThan(1.5);
  await page.mouse.move(x, y);
  await eventually(() => textOf(".focus")).toContain("Passenger R1");

  const frame = await page.locator(".map").boundingBox();
  const boxes = await Promise.all((await page.locator("img").all()).map((image) => image.boundingBox()));
  const meets = (a, b) => a.x <= b.x + b.width && a.y <= b.y + b.height;
  expect(boxes.filter((some) => meets(some, frame) && meets(frame, some))).toHaveLength(asked.length);

  // Dragging carries the streets along, and the ride with them.
  await page.mouse.down();
  await page.mouse.move(x + 60, y + 20, { steps: 2 });
  await page.mouse.up();
  const moved = await page.locator(`img[src$="/${z}/${Math.floor(column)}/${Math.floor(row)}"]`).boundingBox();
  expect([moved.x - box.x, moved.y - box.y]).toEqual([60, 20]);
  await page.mouse.click(x + 60, y + 20);
  await page.getByRole("button", { name: "Ride R1" }).waitFor();

  await fill("Tile address", `http://${host}/other/{z}/{x}/{y}`);
  expect([await control(`Show streets from ${host}`).isChecked(), await page.locator("img").count()]).toEqual([
    false,
    0,
  ]);
});

it("does not offer OpenStreetMap's tiles from disk, where it could send no Referer", async () => {
  await page.goto(pathToFileURL(join(ROOT, "apps/web/dist/index.html")).href + TINY);
  await drop("one.csv", ONE_RIDE);
  expect(await fact("Passengers")).toBe("1");
  await page.getByText("Street map", { exact: true }).click();
  expect(await textOf(".street-controls")).toContain("opened from disk");
  expect(await page.locator(".street-controls [type=checkbox]").count()).toBe(0);
});
