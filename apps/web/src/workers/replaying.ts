import {
  explainRefusals,
  HINDSIGHT_CAVEAT,
  type PolicyName,
  type Replay,
  replay,
  SERVICE_LABELS,
  type Service,
  serviceOf,
  withHindsight,
} from "@sarp/dispatch";
import type { Instance, Plan } from "@sarp/model";
import { layOutReplay, type Scene } from "@sarp/plot";
import type { Result } from "@sarp/solver";
import type { SearchSettings } from "../state/settings.js";
import { Answer, type Reasons, type Run } from "./answer.js";
import type { Outcome, Replayed } from "./messages.js";
import { replayOptionsOf } from "./options.js";
import type { Tell } from "./sending.js";

/** One from a file may not tell of its decisions. */
type Driven = Result & Partial<Pick<Replay, "decisions" | "interruptedAt">>;

interface Dispatching {
  readonly policy?: string;
  readonly every?: number;
  readonly seed?: number;
}

/** A day as it was driven. */
export class ReplayAnswer extends Answer {
  private readonly service: Service;
  private hindsight: (Service & Pick<Result, "seconds" | "iterations">) | undefined;

  constructor(
    instance: Instance,
    private readonly driven: Driven,
    private readonly dispatching: Dispatching,
    run?: Run,
  ) {
    super(instance, driven, run);
    this.service = serviceOf(instance, driven.routes);
  }

  override outcome(): Outcome {
    return { ...super.outcome(), code: undefined, replayed: this.replayed() };
  }

  /** Undefined if the replay did not see the whole day, or the search was cut short. */
  async besideHindsight(signal: AbortSignal): Promise<Replayed | undefined> {
    if (this.driven.interruptedAt !== undefined || signal.aborted) return undefined;
    const planned = await withHindsight(this.instance, this.driven, { seed: this.dispatching.seed, signal });
    if (signal.aborted) return undefined;
    const { routes, seconds, iterations } = planned;
    this.hindsight = { ...serviceOf(this.instance, routes), seconds, iterations };
    return this.replayed();
  }

  /** With the fields of `sarp replay --json`, in their order. */
  override document(): Plan {
    const { routes, ...summary } = this.driven;
    const { service, hindsight = null } = this;
    const head = { instance: this.instance.name, method: "replay", ...this.dispatching };
    const fields = { ...head, ...summary, service, hindsight, ...this.explained(), routes };
    return fields;
  }

  override scene(reasons?: Reasons): Scene {
    return layOutReplay(this.instance, this.routes, reasons?.leftOut, reasons?.leftOutRides);
  }

  protected override explain(): Reasons {
    const { rides, parcels } = explainRefusals(this.instance, this.driven, this.dispatching.every);
    return { leftOut: parcels, ...(this.driven.turnedDown && { leftOutRides: rides }) };
  }

  private replayed(): Replayed {
    const { service, hindsight } = this;
    const { decisions, interruptedAt } = this.driven;
    const services = hindsight ? [service, hindsight] : [service];
    const rows = SERVICE_LABELS.map(({ key, label, digits }) => ({
      label,
      digits,
      values: services.map((one) => one[key]),
    }));
    return {
      decisions,
      interruptedAt,
      rows,
      hindsight: hindsight && { profit: hindsight.profit, caveat: HINDSIGHT_CAVEAT },
    };
  }
}

export async function replayDay(
  instance: Instance,
  search: SearchSettings,
  tell: Tell,
  signal: AbortSignal,
): Promise<ReplayAnswer> {
  const { every = 1, seed = 1, iterations } = replayOptionsOf(search);
  const policy = search.policy as PolicyName;
  const driven = await replay(instance, {
    ...{ policy, every, seed, iterations, signal },
    onProgress: (progress) => tell({ type: "replay-progress", progress }),
  });
  const run = { method: "replay", seed, isRepeatable: !signal.aborted };
  return new ReplayAnswer(instance, driven, { policy, every, seed }, run);
}
