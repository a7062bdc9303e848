// Drives the page in Chromium, and fails a test on an error there or a request to another host.
import { once } from "node:events";
import { existsSync, readFileSync } from "node:fs";
import { delimiter, join } from "node:path";
import { scratchFolder, startSarp } from "@sarp/testkit";
import { chromium } from "playwright-core";
import { afterAll, afterEach, beforeEach, expect } from "vitest";

const onPath = (process.env.PATH ?? "")
  .split(delimiter)
  .flatMap((dir) => ["chromium", "chromium-browser", "google-chrome"].map((name) => join(dir, name)));
const executablePath = [process.env.CHROMIUM, ...onPath].find((path) => path && existsSync(path));
export const folder = scratchFolder();
let server = null;
export let origin = "";
let browser = null;
export let page = null;
const trouble = [];
const OWN_ADDRESS = /^(http:\/\/127\.0\.0\.1:|blob:|data:|file:)/;
let visits = 0;
/** The address bar's pop-ups, unseen, take a quarter of each visit's time. The flag replaces Playwright's, whose are the rest. */
const UNWANTED = [
  ...["WebUIOmniboxPopup", "WebUIOmniboxAimPopup"],
  ...["AvoidUnnecessaryBeforeUnloadCheckSync", "DestroyProfileOnBrowserClose", "PaintHolding", "HttpsUpgrades"],
  ...[
    "AimEnabled",
    "LensOverlay",
    "MediaRouter",
    "NetworkTimeServiceQuerying",
    "OptimizationHints",
    "PreconnectToSearch",
  ],
];

// Not on import, as nothing would stop the server of a file whose tests are all filtered out.
async function startPage() {
  server ??= startSarp(folder, "web --port 0");
  origin ||= /http\S+/.exec(await once(server.stdout, "data"))[0];
  browser = await chromium.launch({
    executablePath,
    chromiumSandbox: process.getuid?.() !== 0 && !process.env.CI,
    args: ["--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1", `--disable-features=${UNWANTED.join()}`],
  });
  page = await browser.newPage();
  page.setDefaultTimeout(SLOWLY.timeout);
  page.on("console", (message) => message.type() === "error" && trouble.push(message.text()));
  page.on("pageerror", (error) => trouble.push(error.message));
  page.on("dialog", (dialog) => trouble.push(dialog.message()));
  page.on("request", (request) => OWN_ADDRESS.test(request.url()) || trouble.push(request.url()));
}

// One tab serves all tests of a file, as a new one takes longer than most of them. The page stores nothing.
beforeEach(async ({ skip }) => {
  skip(!executablePath && !process.env.CI, "Chromium is not installed; set CHROMIUM to its path");
  if (!page) await startPage();
  await page.setViewportSize({ width: 1280, height: 900 });
  await page.emulateMedia({ colorScheme: "light" });
});
afterEach(() => expect(trouble.splice(0)).toEqual([]));
afterAll(async () => {
  server?.kill();
  await browser?.close();
});

const SLOWLY = { timeout: 60_000, interval: 25 };
/** A day that is solved at once. With a parcel, a comparison by the clock would follow. */
export const TINY = "#passengers=3&parcels=0&iterations=10";

export const eventually = (read) => expect.poll(read, SLOWLY);
export const textOf = (selector) => page.locator(selector).innerText();
export const fact = (name) => textOf(`[data-fact="${name}"]`);
export const until = (name, pattern) => eventually(() => fact(name)).toMatch(pattern);
export const idle = () => page.locator("main[aria-busy=false]").waitFor();
export const press = (name) => page.getByRole("button", { name, exact: true }).click();
export const control = (label) => page.getByLabel(label, { exact: true });
export const fill = (label, value) => control(label).fill(String(value));

/** Loads the page anew, as a link that differs only after the # would not. */
export const visit = (link) => page.goto(`${origin}?${++visits}${link}`);

export async function open(link = TINY) {
  await visit(link);
  await until("Status", /^plan found/);
  await idle();
}

/** Quicker than `open`, as the page and its worker stay. Files and settings start afresh, but not what is unfolded. */
export async function follow(link = TINY) {
  if (!page.url().startsWith(origin)) return open(link);
  await page.evaluate(
    (hash) =>
      new Promise((resolve) => {
        addEventListener("hashchange", () => setTimeout(resolve), { once: true });
        location.hash = hash;
      }),
    `${link}&visit=${++visits}`,
  );
  await until("Status", /^plan found/);
  await idle();
}

/** As from a file manager. */
export async function drop(name, content) {
  await page.evaluate(
    ([name, base64]) => {
      const dataTransfer = new DataTransfer();
      dataTransfer.items.add(new File([Uint8Array.from(atob(base64), (byte) => byte.charCodeAt(0))], name));
      document.body.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true }));
    },
    [name, Buffer.from(content).toString("base64")],
  );
  await page.getByRole("button", { name: `Close ${name}` }).waitFor();
  await idle();
}

/** Solves a file, and no other day first: a link that names a file waits for it. */
export async function openWith(name, content, settings = "iterations=10", role = "table") {
  await visit(`#${new URLSearchParams({ file: `${role}:${name}` })}&${settings}`);
  await drop(name, content);
  await until("Status", /^plan found/);
  await idle();
}

export async function solve() {
  await press("Solve");
  await until("Status", /plan|proved/);
  await idle();
}

export async function download(name) {
  const [file] = await Promise.all([page.waitForEvent("download"), press(name)]);
  return readFileSync(await file.path());
}

export async function copyLink() {
  await press("Copy link");
  return new URL(await page.locator(".copied input").inputValue()).hash;
}

/** A table's cells, by the name of each row. */
export const rowsOf = async (selector) =>
  Object.fromEntries(
    await page
      .locator(`${selector} tbody tr`)
      .evaluateAll((rows) =>
        rows.map(({ cells: [name, ...cells] }) => [name.textContent, cells.map((cell) => cell.textContent)]),
      ),
  );
