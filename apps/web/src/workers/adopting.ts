import { withAllOptional } from "@sarp/dispatch";
import { type InputFile, readPlanFor } from "@sarp/formats";
import { assertFeasible, type Instance } from "@sarp/model";
import { resultOf } from "@sarp/solver";
import { Answer } from "./answer.js";
import { fileAs } from "./input-files.js";
import type { Sources } from "./messages.js";
import { decodePlan } from "./plan-code.js";
import { ReplayAnswer } from "./replaying.js";

/** The plan of a file or a link, if there is one. */
export async function adopt(
  instance: Instance,
  order: Sources & { readonly plan?: string },
): Promise<Answer | undefined> {
  const file = await fileAs("plan", order.files);
  if (file) return answerIn(instance, file);
  if (!order.plan) return undefined;
  return new Answer(instance, resultOf(assertFeasible(instance, decodePlan(order.plan), "the link's plan")));
}

/** A replay's file says what it is, and may leave out any request. */
function answerIn(instance: Instance, file: InputFile): Answer {
  const { plan, now, replayed } = readPlanFor(instance, file);
  if (!replayed) return new Answer(instance, { ...resultOf(assertFeasible(instance, plan, file.name)), now });
  const { interruptedAt, ...dispatching } = replayed;
  const driven = resultOf(assertFeasible(withAllOptional(instance), plan, file.name));
  return new ReplayAnswer(instance, { ...driven, interruptedAt }, dispatching);
}
