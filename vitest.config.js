import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    include: ["{packages,apps}/*/src/**/*.test.ts", "scripts/*.test.js"],
    testTimeout: 180_000,
    hookTimeout: 60_000,
    maxWorkers: "100%",
    // Only this reporter says why a test was skipped.
    reporters: ["verbose"],
  },
});
