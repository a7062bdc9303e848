// Builds the package in the working folder: one ES module for each entry named on the command line, and a library's types.
import { spawnSync } from "node:child_process";
import { readFileSync, rmSync } from "node:fs";
import { build } from "esbuild";

rmSync("dist", { recursive: true, force: true });
await build({
  entryPoints: process.argv.slice(2),
  outdir: "dist",
  bundle: true,
  splitting: true,
  packages: "external",
  format: "esm",
  platform: "neutral",
  target: "es2022",
});

const hasTypes = JSON.parse(readFileSync("package.json", "utf8")).exports?.["."]?.types !== undefined;
if (hasTypes && !process.env.SARP_WITHOUT_TYPES)
  process.exitCode = spawnSync("tsc", { stdio: "inherit", shell: true }).status ?? 1;
