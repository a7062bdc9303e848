import { basename, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { parentPort } from "node:worker_threads";
import { type Policy, type PolicyName, type Replay, type ReplayOptions, replay } from "@sarp/dispatch";
import { InputError, type Instance } from "@sarp/model";
import { isPolicyModule } from "../flags/replay.js";
import { readInput } from "../io/read.js";

type Options = Omit<ReplayOptions, "policy">;
type Maker = (options: Pick<Options, "seed" | "iterations">) => Policy | Promise<Policy>;

export type Replayer = (instance: Instance, options: Options) => Promise<Replay>;

/** For the name of one of our policies, or the path of a user's module. What goes wrong in that is bad input. */
export async function replayerFor(policy: string): Promise<Replayer> {
  if (!isPolicyModule(policy))
    return (instance, options) => replay(instance, { ...options, policy: policy as PolicyName });
  const make = await loadMaker(policy);
  return async (instance, options) => {
    const { seed, iterations } = options;
    const decide = await blaming(policy, "its default export failed", () => make({ seed, iterations }));
    if (typeof decide !== "function") throw new InputError(`${MUST_MAKE}, but it returned no function`, policy);
    const guarded: Policy = (decision) =>
      blaming(policy, `the policy failed at minute ${decision.now}`, () => decide(decision));
    try {
      return await replay(instance, { ...options, policy: guarded });
    } catch (error) {
      const isBrokenRule = error instanceof Error && error.message.startsWith("the policy broke a rule");
      throw isBrokenRule ? new InputError(error.message, policy) : error;
    }
  };
}

const MUST_MAKE = "its default export must be a function that makes a policy";

async function loadMaker(path: string): Promise<Maker> {
  // For the usual words on a file that is missing or closed.
  readInput(path);
  const module = await blaming(path, "cannot be loaded", () => import(pathToFileURL(resolve(path)).href));
  if (typeof module.default !== "function") throw new InputError(MUST_MAKE, path);
  return module.default;
}

/** Runs the user's code, and turns what it throws into an error that names its line there. */
async function blaming<Value>(path: string, what: string, run: () => Value | Promise<Value>): Promise<Value> {
  let giveUp = (): void => {};
  // Node would otherwise end without a word, once nothing is left that could settle a promise.
  const abandoned = new Promise<never>((_, reject) => {
    giveUp = () => reject(new Error("it waits for a promise that never settles"));
  });
  process.once("beforeExit", giveUp);
  // A campaign's thread listens for orders, which would keep it waiting for good.
  parentPort?.unref();
  try {
    return await Promise.race([run(), abandoned]);
  } catch (error) {
    const { message = String(error), stack } = Object(error) as Partial<Error>;
    const line = Number.parseInt(stack?.split(`${basename(path)}:`)[1] ?? "", 10);
    throw new InputError([{ place: line ? `line ${line}` : undefined, cause: `${what}: ${message}` }], path);
  } finally {
    process.off("beforeExit", giveUp);
    parentPort?.ref();
  }
}
