import { existsSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { ROOT, scratchFolder } from "@sarp/testkit";
import { expect, it, vi } from "vitest";
import { warn } from "../io/terminal.js";
import { planRuns } from "./plan-runs.js";
import { runJobs } from "./run-jobs.js";

vi.mock("../io/terminal.js");

/** A job's path says what its thread does. */
const script = pathToFileURL(join(scratchFolder(), "thread.mjs"));
writeFileSync(
  script,
  `import { writeFileSync } from "node:fs";
  import { parentPort } from "node:worker_threads";
  parentPort.on("message", (order) => {
    if (order === "stop") writeFileSync(new URL("stopped", import.meta.url), "");
    if (order.path === "dies") throw new Error("broken");
    if (order.path !== "waits") parentPort.postMessage({ record: order.path, messages: [] });
  });`,
);
const jobsOf = (...paths) => paths.map((path) => ({ path }));
const fullDisk = () => {
  throw new Error("the disk is full");
};

it("goes on with a new thread when a run kills its own", async () => {
  const kept = [];
  expect(await runJobs(jobsOf("a", "dies", "b"), 1, script, (record) => kept.push(record))).toBe(1);
  expect(kept).toEqual(["a", "b"]);
  expect(warn).toHaveBeenCalledWith("dies: the run failed: Error: broken");
});

it("ends no thread in the midst of a run when a record cannot be kept", async () => {
  await expect(runJobs(jobsOf("waits", "a", "dies"), 2, script, fullDisk)).rejects.toThrow("the disk is full");
  expect(existsSync(new URL("stopped", script))).toBe(true);
});

it("stops a search that would take a day, and does not keep what it had", async () => {
  const paths = [join(ROOT, "packages/formats/fixtures/instance.txt")];
  const jobs = [{ iterations: 1e12 }, { iterations: 1 }].flatMap((flags) =>
    planRuns({ paths, flags, methods: ["ils"], policies: [], firstSeed: 1, runs: 1 }),
  );
  const keep = vi.fn(fullDisk);
  const built = pathToFileURL(join(ROOT, "apps/cli/dist/bench-thread.js"));
  await expect(runJobs(jobs, 2, built, keep)).rejects.toThrow("the disk is full");
  expect(keep.mock.calls).toEqual([[expect.objectContaining({ iterations: 1 })]]);
});
