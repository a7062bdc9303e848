import { execFileSync } from "node:child_process";
import { cpus } from "node:os";
import { SEARCH_PARTS } from "@sarp/solver";
import { Command } from "commander";
import { loadCases } from "./cases.js";
import { measureGain } from "./gain.js";
import { compareWithLiLim } from "./li-lim.js";
import { comparePeers, type PeerOptions } from "./peers.js";
import { compareWithAuthor } from "./published.js";
import { cityDay, compareWays, measureGrowth, timeOfStep, WAYS } from "./scale.js";
import { switchOff } from "./warm.js";

const INSTANCES =
  "a folder, or a table with file,vehicles,max_duration,metric,best and maybe flags; generated when absent";
const numbers = (text: string): number[] => text.split(",").map(Number);

const program = new Command("benchmark").hook("preAction", () =>
  console.error(`${cpus()[0]?.model}, Node ${process.version}\n`),
);

program
  .command("peers", { isDefault: true })
  .description("ils, paper and, if installed, PyVRP, on the same instances and budgets")
  .argument("[instances]", INSTANCES)
  .option("--seconds <a,b>", "the budgets", numbers, [1, 10])
  .option("--seeds <n>", "runs for each", Number, 1)
  .option("--only <pattern>", "the rows of a table whose file matches")
  .option("--plot <file.svg>", "draw gap against time")
  .action(async (path: string | undefined, options: PeerOptions & { only?: string }) =>
    comparePeers(await loadCases(path, options.only), options),
  );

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

program
  .command("published")
  .description("ils beside the author's results under each carriage rule, and with the rides kept")
  .argument("<table>", "with the further columns author, author_status and rides_kept")
  .option("--seconds <n>", "the budget", Number, 1)
  .action(async (path: string, { seconds }: { seconds: number }) => compareWithAuthor(await loadCases(path), seconds));

program
  .command("gain")
  .description("how the gain from parcels varies with the seed, and with ten times the iterations")
  .argument("<instance>", "such as a day from sarp generate --rides")
  .option("--seeds <n>", "runs at the default limits", Number, 3)
  .action((path: string, { seeds }: { seeds: number }) => measureGain(path, seeds));

program
  .command("li-lim")
  .description("ils beside the best known fleets and distances on Li and Lim's pickup and delivery instances")
  .argument("<table>", "with file,best_vehicles,best_distance")
  .option("--seconds <n>", "the budget", Number, 10)
  .option("--seeds <n>", "runs for each", Number, 1)
  .action((path: string, { seconds, seeds }: { seconds: number; seeds: number }) =>
    compareWithLiLim(path, seconds, seeds),
  );

program.command("growth").description("the time of a first plan, up to 200,000 requests").action(measureGrowth);

program
  .command("travel")
  .description(
    "the time of a step on a plane, in degrees, on a matrix and under further rules, for a day of 1,000 rides",
  )
  .option("--only <way>", "print just the time of one way, such as plane")
  .action(async ({ only }: { only?: string }) => {
    const alone = (way: string): number =>
      Number(execFileSync(process.execPath, [process.argv[1], "travel", "--only", way], { stdio: "pipe" }));
    if (only) console.log(await timeOfStep(WAYS[only](cityDay(1000))));
    else compareWays(alone, 3);
  });

program
  .command("page")
  .description("the web page in Chromium: its frames, its longest tasks, and Stop")
  .argument("[table]", "a day's rides, parcels and vehicles; 20,000 rides are generated when absent")
  .action(async (path: string | undefined) => (await import("./page.js")).measurePage(path));

await program.parseAsync();
