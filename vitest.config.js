import { fileURLToPath } from "node:url";
import { defineConfig } from "vitest/config";

export default defineConfig({
  // An alias, because as a dependency the test kit would form a cycle with the model that it tests.
  resolve: { alias: { "@sarp/testkit": fileURLToPath(new URL("packages/testkit/src/index.ts", import.meta.url)) } },
  test: {
    include: ["{packages,apps}/*/src/**/*.test.ts", "tools/release/*.test.js"],
    testTimeout: 300_000,
    hookTimeout: 300_000,
    maxWorkers: "100%",
    // Only this reporter says why a test was skipped.
    reporters: ["verbose"],
  },
});
