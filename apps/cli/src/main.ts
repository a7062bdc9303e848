import { InputError } from "@sarp/model";
import { Command, CommanderError } from "commander";
import { addBench } from "./commands/bench.js";
import { addCheck } from "./commands/check.js";
import { addCompare } from "./commands/compare.js";
import { addConvert } from "./commands/convert.js";
import { addDescribe } from "./commands/describe.js";
import { addExport } from "./commands/export.js";
import { addFamily } from "./commands/family.js";
import { addGenerate } from "./commands/generate.js";
import { addPlot } from "./commands/plot.js";
import { addReport } from "./commands/report.js";
import { addSolve } from "./commands/solve.js";
import { addWeb } from "./commands/web.js";
import { EXIT, warn } from "./terminal.js";
import { version } from "./version.js";

const program = new Command("sarp")
  .description("The Share-a-Ride Problem: cars carry every passenger on time, and parcels where they pay.")
  .version(version())
  .configureOutput({ outputError: (text) => warn(text.replace(/^error: /, "").trimEnd()) })
  .exitOverride()
  .addHelpText("after", "\nExit codes: 0 done; 1 a bug; 2 bad usage or input; 3 no feasible plan, or a broken rule.");

for (const add of [
  addSolve,
  addCompare,
  addCheck,
  addPlot,
  addWeb,
  addGenerate,
  addFamily,
  addDescribe,
  addConvert,
  addExport,
  addBench,
  addReport,
]) {
  add(program);
}

// A reader such as `head` may leave before we are done.
process.stdout.on("error", (error: NodeJS.ErrnoException) => {
  if (error.code !== "EPIPE") warn(`cannot write to standard output: ${error.message}`);
  process.exit(error.code === "EPIPE" ? EXIT.done : EXIT.badInput);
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
