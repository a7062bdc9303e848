import { exportMilp } from "@sarp/exact";
import type { Command } from "commander";
import { addInstanceFlags, type InstanceFlags, inputsOf, loadFromFlags } from "../flags/instance.js";
import { byExtension, choice, withExamples } from "../flags/parsers.js";
import { assertWritable, writeOutput } from "../io/write.js";

export function addExport(program: Command): void {
  const command = program
    .command("export")
    .description("write the paper's MILP for CPLEX, Gurobi, SCIP or CBC")
    .usage("[options] <files...>")
    .argument("[files...]", "an instance, or tables")
    .option("-o, --out <file>", "in place of standard output")
    .addOption(choice("--format <name>", "by the output's extension, or lp", ["lp", "mps"]));
  withExamples(addInstanceFlags(command), "export sarp-7-5-A-1.txt --vehicles 3 --out model.lp").action(run);
}

async function run(
  paths: readonly string[],
  flags: InstanceFlags & { out?: string; format?: "lp" | "mps" },
): Promise<void> {
  const { out } = flags;
  const format = flags.format ?? (out ? byExtension(out, { ".lp": "lp", ".mps": "mps" } as const) : "lp");
  const { instance } = await loadFromFlags(paths, flags);
  if (out) assertWritable(out, inputsOf(paths, flags));
  writeOutput(out, exportMilp(instance, format));
}
