import { InputError } from "@sarp/model";
import { Command, CommanderError } from "commander";
import { EXIT, warn } from "./io/terminal.js";
import { version } from "./version.js";

const program = new Command("sarp")
  .description("The Share-a-Ride Problem: cars carry every passenger on time, and parcels where they pay.")
  .version(version())
  .configureOutput({ outputError: (text) => warn(text.replace(/^error: /, "").trimEnd()) })
  .exitOverride()
  .addHelpText("after", "\nExit codes: 0 done; 1 a bug; 2 bad usage or input; 3 no feasible plan, or a broken rule.");

const COMMANDS = new Map<string, () => Promise<(program: Command) => void>>([
  ["study", async () => (await import("./commands/study.js")).addStudy],
  ["solve", async () => (await import("./commands/solve.js")).addSolve],
  ["replay", async () => (await import("./commands/replay.js")).addReplay],
  ["compare", async () => (await import("./commands/compare.js")).addCompare],
  ["check", async () => (await import("./commands/check.js")).addCheck],
  ["plot", async () => (await import("./commands/plot.js")).addPlot],
  ["web", async () => (await import("./commands/web.js")).addWeb],
  ["generate", async () => (await import("./commands/generate.js")).addGenerate],
  ["family", async () => (await import("./commands/family.js")).addFamily],
  ["describe", async () => (await import("./commands/describe.js")).addDescribe],
  ["convert", async () => (await import("./commands/convert.js")).addConvert],
  ["export", async () => (await import("./commands/export.js")).addExport],
  ["bench", async () => (await import("./commands/bench.js")).addBench],
  ["report", async () => (await import("./commands/report.js")).addReport],
]);

// Loading every command's libraries takes longer than many a solve, so only help and errors do that.
const [first] = process.argv.slice(2);
const named = COMMANDS.get(first);
const needed = named ? [named] : first === "--version" || first === "-V" ? [] : [...COMMANDS.values()];
for (const add of await Promise.all(needed.map((load) => load()))) add(program);

// A reader such as `head` may leave before we are done.
process.stdout.on("error", (error: NodeJS.ErrnoException) => {
  if (error.code !== "EPIPE") warn(`cannot write to standard output: ${error.message}`);
  process.exit(error.code === "EPIPE" ? process.exitCode : EXIT.badInput);
});

try {
  await program.parseAsync();
} catch (error) {
  if (error instanceof CommanderError) process.exitCode = error.exitCode === 0 ? EXIT.done : EXIT.badInput;
  else if (error instanceof InputError) {
    warn(error.message);
    process.exitCode = EXIT.badInput;
  } else {
    warn(`this is a bug in sarp: ${error instanceof Error ? error.stack : error}`);
    process.exitCode = EXIT.bug;
  }
}
