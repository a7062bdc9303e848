import { keepPlan } from "@sarp/model";
import { solve } from "@sarp/solver";
import type { Case } from "./cases.js";
import { mean, printTable } from "./figures.js";

const SAME_PROFIT = 1e-3;
const ITERATIONS_FOR_RIDES = 10_000;
/** Adding parcels to kept rides needs only this share of the time. */
const SHARE_FOR_KEPT = 0.25;

interface Pair {
  readonly rule: string;
  readonly file: string;
  readonly hers: number | undefined;
  readonly isProved: boolean;
  readonly ours: number;
}

/** For each rule: the mean profit that the author published and ours, and how they compare case by case. */
export async function compareWithAuthor(cases: readonly Case[], seconds: number): Promise<void> {
  const pairs: Pair[] = [];
  for (const { instance, cell = () => "" } of cases) {
    const add = (rule: string, hers: string, isProved: boolean, ours: number | null): void => {
      pairs.push({
        rule,
        file: cell("file"),
        hers: hers === "" ? undefined : Number(hers),
        isProved,
        ours: ours ?? -Infinity,
      });
    };
    const { profit } = await solve(instance, { timeLimit: seconds });
    add(instance.carriage ?? "free", cell("author"), cell("author_status") === "optimal", profit);
    if (cell("rides_kept") === "") continue;
    const timeLimit = SHARE_FOR_KEPT * seconds;
    const initial = await solve({ ...instance, parcels: [] }, { iterations: ITERATIONS_FOR_RIDES });
    if (initial.profit === null) throw new Error(`${cell("file")}: found no plan for the rides`);
    add(
      "rides kept",
      cell("rides_kept"),
      true,
      (await solve(keepPlan(instance, initial), { timeLimit, initial })).profit,
    );
  }
  const rules = [...new Set(pairs.map(({ rule }) => rule))];
  const hasEveryRule = (file: string): boolean =>
    pairs.filter((pair) => pair.file === file && pair.hers !== undefined).length === rules.length;
  const rows = rules.map((rule) => {
    const own = pairs.filter((pair) => pair.rule === rule);
    const common = own.filter(({ file }) => hasEveryRule(file));
    const [proved, open] = [own.filter(({ isProved }) => isProved), own.filter(({ isProved }) => !isProved)];
    const count = (some: readonly Pair[], lead: number): string =>
      `${some.filter(({ hers = -Infinity, ours }) => ours > hers + lead).length} of ${some.length}`;
    const means = [mean(common.map(({ hers = 0 }) => hers)), mean(common.map(({ ours }) => ours))];
    return [
      rule,
      String(common.length),
      ...means.map((value) => value.toFixed(2)),
      count(proved, -SAME_PROFIT),
      count(open, SAME_PROFIT),
    ];
  });
  printTable([["Rule", "Files", "Her mean profit", "Ours", "Her optima reached", "Her open cases improved"], ...rows]);
}
