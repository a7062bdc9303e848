import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, join } from "node:path";
import { fileURLToPath } from "node:url";
import { writeInstance } from "@sarp/formats";
import { chromium, type Page } from "playwright-core";
import { mean, printTable } from "./figures.js";
import { drive, type Gesture, stop, watchTasks } from "./in-page.js";
import { cityDay } from "./scale.js";

const SARP = fileURLToPath(new URL("../node_modules/@sarp/cli/bin/sarp.js", import.meta.url));
/** Those of the taxi days. */
const RULES = "#speed=22&serviceTime=1&maxDuration=540&timeLimit=0.1";
const MILLISECONDS_A_GESTURE = 3000;
/** They fall in different parts of a run: the first plan, the sending of a plan, and the search. */
const SECONDS_BEFORE_STOP = [1.5, 3.1, 4, 8];

function findChromium(): string {
  const folders = (process.env.PATH ?? "").split(delimiter);
  const names = ["chromium", "chromium-browser", "google-chrome"];
  const paths = [process.env.CHROMIUM ?? "", ...folders.flatMap((folder) => names.map((name) => join(folder, name)))];
  const found = paths.find((path) => existsSync(path));
  if (!found) throw new Error("Chromium is not installed; set CHROMIUM to its path");
  return found;
}

/** Serves the page as `sarp web` does, and works it as a user would. */
export async function measurePage(path: string | undefined): Promise<void> {
  const browser = await chromium.launch({ executablePath: findChromium() });
  const server = spawn(process.execPath, [SARP, "web", "--port", "0"]);
  const folder = mkdtempSync(join(tmpdir(), "sarp-"));
  try {
    const generated = join(folder, "day.json");
    if (!path) writeFileSync(generated, writeInstance(cityDay(20_000), "json").text);
    const origin = /http\S+/.exec(String(await once(server.stdout, "data")))?.[0];
    const page = await browser.newPage({ viewport: { width: 1440, height: 1000 } });
    page.setDefaultTimeout(120_000);
    await page.goto(origin + RULES);
    await page.getByText("Parcels add", { exact: true }).waitFor();
    await page.evaluate(watchTasks);
    console.error(`Chromium ${browser.version()}\n`);
    await measureWork(page, path ?? generated);
    await measureFrames(page);
  } finally {
    rmSync(folder, { recursive: true });
    server.kill();
    await browser.close();
  }
}

async function longestTask(page: Page): Promise<string> {
  const tasks = await page.evaluate(() => window.longTasks.splice(0));
  return tasks.length === 0 ? "under 50" : Math.max(...tasks).toFixed(0);
}

async function measureWork(page: Page, path: string): Promise<void> {
  await page.locator("input[type=file]").setInputFiles(path);
  const began = performance.now();
  await page.locator("main[aria-busy=true]").waitFor();
  await page.locator("main[aria-busy=false]").waitFor();
  const rows = [["Reading", await longestTask(page), "", (performance.now() - began).toFixed(0)]];
  await page.locator(".solve").getByLabel("Seconds").fill("600");
  // Finding a control by its label is the driver's work, on the page's thread.
  await longestTask(page);
  for (const seconds of SECONDS_BEFORE_STOP) {
    await page.locator(".solve [type=submit]").click();
    await page.waitForTimeout(1000 * seconds);
    const times = (await page.evaluate(stop)).map((time) => time.toFixed(0));
    // The search without parcels follows, and must not count against the next Stop or the frames.
    await page.locator(".comparison table, .summary [role=alert]").waitFor();
    rows.push([`Solving, and Stop after ${seconds} s`, await longestTask(page), ...times]);
  }
  printTable([["Work", "Longest task, ms", "Until the figures, ms", "Until the picture, ms"], ...rows]);
}

async function measureFrames(page: Page): Promise<void> {
  const rows: string[][] = [];
  for (const gesture of [
    "pan",
    "zoom",
    "pan the timeline",
    "zoom the timeline",
    "select",
    "play",
  ] satisfies Gesture[]) {
    await page.locator(".map").press("Escape");
    await page.locator(".map").press("0");
    if (gesture === "play") {
      await page.locator(".player input").fill("600");
      await page.locator(".play").click();
    }
    const frames = await page.evaluate(drive, [gesture, MILLISECONDS_A_GESTURE] as const);
    const slow = frames.toSorted((a, b) => a - b)[Math.floor(0.95 * frames.length)];
    rows.push([gesture, (1000 / mean(frames)).toFixed(0), slow.toFixed(0), await longestTask(page)]);
  }
  printTable([["Gesture", "Frames a second", "95% of frames within, ms", "Longest task, ms"], ...rows]);
}
