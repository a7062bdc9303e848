import { readdirSync, readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { defineConfig } from "vitest/config";

const inRoot = (path) => fileURLToPath(new URL(path, import.meta.url));

// Loading and warming up the code costs as much as most tests, so the libraries' tests share a process unless they mock.
const sharing = readdirSync(inRoot("packages"))
  .flatMap((name) =>
    readdirSync(inRoot(`packages/${name}/src`), { recursive: true }).map((file) => `packages/${name}/src/${file}`),
  )
  .filter((file) => file.endsWith(".test.ts") && !/\bvi\./.test(readFileSync(inRoot(file), "utf8")));
const install = "tools/release/install.test.js";
const all = ["{packages,apps}/*/src/**/*.test.ts", "tools/release/*.test.js"];

export default defineConfig({
  // An alias, because as a dependency the test kit would form a cycle with the model that it tests.
  resolve: { alias: { "@sarp/testkit": inRoot("packages/testkit/src/index.ts") } },
  test: {
    projects: [
      { extends: true, test: { name: "isolated", include: all, exclude: [...sharing, install] } },
      { extends: true, test: { name: "sharing", include: sharing, isolate: false } },
      { extends: true, test: { name: "install", include: [install] } },
    ],
    testTimeout: 300_000,
    hookTimeout: 300_000,
    maxWorkers: "100%",
    // Only this reporter says why a test was skipped.
    reporters: ["verbose"],
  },
});
