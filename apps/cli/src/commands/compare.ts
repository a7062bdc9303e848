import { compare, FIGURE_LABELS, figuresOf } from "@sarp/solver";
import type { Command } from "commander";
import { withExamples } from "../flags.js";
import { addInstanceFlags, type InstanceFlags, loadFromFlags } from "../instance-flags.js";
import { addSearchFlags, limitsOf, type SearchFlags, solverFor } from "../search-flags.js";
import { EXIT, interruptible, print, showPhase, showProgress, warn, writeStandardOutput } from "../terminal.js";
import { columns, fixed } from "../text/columns.js";
import { whyNoPlan } from "../text/no-plan.js";

export function addCompare(program: Command): void {
  const command = program
    .command("compare")
    .summary("what parcels add: passengers only against shared")
    .description("Solve with passengers only and with parcels too, side by side. Each gets half of a time limit.")
    .usage("[options] <files...>")
    .argument("[files...]", "an instance, or tables")
    .option("--json", "print one JSON object and nothing else");
  withExamples(addInstanceFlags(addSearchFlags(command)), "compare day.csv --time-limit 10").action(run);
}

async function run(paths: readonly string[], flags: InstanceFlags & SearchFlags & { json?: boolean }): Promise<void> {
  showPhase("reading");
  const instance = await loadFromFlags(paths, flags);
  const { passengersOnly, shared } = await interruptible((signal) =>
    compare(instance, { ...limitsOf(flags), signal, onProgress: showProgress }, solverFor(flags.method)),
  );
  const [before, after] = [figuresOf(passengersOnly), figuresOf(shared)];
  if (flags.json) {
    const gain = before && after && after.profit - before.profit;
    const sides = { passengersOnly: { ...before, ...passengersOnly }, shared: { ...after, ...shared } };
    writeStandardOutput(`${JSON.stringify({ gain, ...sides })}\n`);
  } else {
    const rows = FIGURE_LABELS.map(({ key, label, digits }) => {
      const change = before && after ? fixed(after[key] - before[key], digits).replace(/^(?=\d)/, "+") : "";
      return [label, ...[before, after].map((figures) => (figures ? fixed(figures[key], digits) : "-")), change];
    });
    print(
      columns([
        ["", "Passengers only", "Shared", "Change"],
        ...rows,
        ["Status", passengersOnly.status, shared.status, ""],
      ]).join("\n"),
    );
  }
  if (after) return;
  warn(whyNoPlan(shared).join("\n"));
  process.exitCode = EXIT.noPlan;
}
