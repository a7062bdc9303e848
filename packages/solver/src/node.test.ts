import { spawnSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { ROOT, scratchFolder } from "@sarp/testkit";
import { expect, it } from "vitest";
import { startThread } from "./node.js";

function scriptOf(code) {
  const path = join(scratchFolder(), "it's #1 %20.mjs");
  writeFileSync(path, `import { parentPort } from "node:worker_threads"; import * as fs from "node:fs"; ${code}`);
  return pathToFileURL(path);
}

it("lets a thread finish loading, hears no more of it, and then ends it in the midst of its work", () => {
  const script = scriptOf(`
    parentPort.on("message", () => { for (;;); });
    parentPort.postMessage("too late");
    fs.writeFileSync(new URL("mark", import.meta.url), "loaded");`);
  const caller = `import { startThread } from "@sarp/solver/node";
    const thread = startThread(new URL(process.argv[1]));
    thread.addEventListener("message", console.log);
    thread.postMessage("work");
    thread.terminate();`;
  const options = { cwd: join(ROOT, "packages/solver"), encoding: "utf8", timeout: 120_000 };
  expect(spawnSync(process.execPath, ["--input-type=module", "-e", caller, script.href], options)).toMatchObject({
    status: 0,
    stdout: "",
  });
  expect(readFileSync(new URL("mark", script), "utf8")).toBe("loaded");
});

it.each([
  ["message", 'parentPort.on("message", (text) => parentPort.postMessage(text + "!"))', { data: "work!" }],
  ["error", 'throw new Error("broken")', { message: "Error: broken" }],
])("passes on a thread's first %s", async (type, code, expected) => {
  const thread = startThread(scriptOf(code));
  thread.postMessage("work");
  expect(await new Promise((resolve) => thread.addEventListener(type, resolve))).toEqual(expected);
  thread.terminate();
});
