import { cpus } from "node:os";
import { SEARCH_PARTS } from "@sarp/solver";
import { Command } from "commander";
import { loadCases } from "./cases.js";
import { comparePeers, type PeerOptions } from "./peers.js";
import { measureGrowth, switchOff } from "./warm.js";

const INSTANCES = "a folder, or a table with file,vehicles,max_duration,metric,best; generated when absent";
const numbers = (text: string): number[] => text.split(",").map(Number);

const program = new Command("benchmark").hook("preAction", () =>
  console.log(`${cpus()[0]?.model}, Node ${process.version}\n`),
);

program
  .command("peers", { isDefault: true })
  .description("ils, paper and, if installed, PyVRP, on the same instances and budgets")
  .argument("[instances]", INSTANCES)
  .option("--seconds <a,b>", "the budgets", numbers, [1, 10])
  .option("--seeds <n>", "runs for each", Number, 1)
  .option("--plot <file.svg>", "draw gap against time")
  .action(async (path: string | undefined, options: PeerOptions) => comparePeers(await loadCases(path), options));

program
  .command("warm")
  .description("ils in a warm process")
  .argument("[instances]", INSTANCES)
  .option("--seconds <n>", "the budget", Number, 1)
  .option("--seeds <n>", "runs for each", Number, 3)
  .option("--parts", "also with each part of the search switched off")
  .action(
    async (path: string | undefined, { seconds, seeds, parts }: { seconds: number; seeds: number; parts?: boolean }) =>
      switchOff(await loadCases(path), parts ? SEARCH_PARTS : [], seconds, seeds),
  );

program.command("growth").description("the time of a step at 100 and at 1,000 passengers").action(measureGrowth);

await program.parseAsync();
