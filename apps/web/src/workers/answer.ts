import type { ExactResult } from "@sarp/exact";
import type { Instance, Plan, ScheduledRoute, StopKind } from "@sarp/model";
import { layOut, type Scene } from "@sarp/plot";
import { explainLeftOut, explainTurnedDown, type LeftOut } from "@sarp/solver";
import type { Outcome } from "./messages.js";
import { encodePlan } from "./plan-code.js";

const MOST_CAUSES = 10;

/** How a plan was searched for. */
export interface Run {
  readonly method: string;
  readonly seed: number;
  readonly isRepeatable: boolean;
}

/** A result that has passed the checker, in each form that the page needs. */
export class Answer {
  /** Those of a partial plan, if there is no other. */
  readonly routes: readonly ScheduledRoute[];
  private reasons: { leftOut: LeftOut[]; leftOutRides?: LeftOut[] } | undefined;

  constructor(
    readonly instance: Instance,
    readonly result: ExactResult,
    readonly run?: Run,
  ) {
    this.routes = (result.partial ?? result).routes;
  }

  hasLeftOut(): boolean {
    return this.result.unservedParcels.length > 0 || this.result.turnedDown !== undefined;
  }

  outcome(): Outcome {
    const { status, profit, bound, seconds, breakdown, reason, stoppedBy, causes, partial } = this.result;
    const { passengers, parcels } = this.instance;
    const count = (kind: StopKind): number =>
      this.routes.reduce((sum, { stops }) => sum + stops.filter((stop) => stop.kind === kind).length, 0);
    const messages = causes?.map(({ message }) => message);
    return {
      ...{ status, profit, bound, seconds, breakdown, reason, stoppedBy },
      served: { passengers: count("passenger"), parcels: count("pickup"), vehicles: this.routes.length },
      causes:
        messages && messages.length > MOST_CAUSES
          ? [
              ...messages.slice(0, MOST_CAUSES),
              `and ${messages.length - MOST_CAUSES} more, which the plan's JSON lists`,
            ]
          : messages,
      missing: partial && {
        passengers: partial.unservedPassengers.map((request) => passengers[request].id),
        parcels: partial.unservedRequiredParcels?.map((request) => parcels[request].id) ?? [],
      },
      isRepeatable: this.run?.isRepeatable ?? false,
      code: profit === null ? undefined : encodePlan(this.result),
    };
  }

  scene(): Scene {
    const { leftOut, leftOutRides } = this.explained();
    return layOut(this.instance, this.routes, leftOut, leftOutRides);
  }

  /** With the fields of `sarp solve --json`, in their order. */
  document(): Plan {
    const { routes, ...summary } = this.result;
    const run = this.run && { method: this.run.method, seed: this.run.seed };
    const fields = { instance: this.instance.name, ...run, ...summary, ...this.explained(), routes };
    return fields;
  }

  private explained(): NonNullable<Answer["reasons"]> {
    const { instance, result } = this;
    this.reasons ??= {
      leftOut: result.profit === null ? [] : explainLeftOut(instance, result),
      ...(result.turnedDown && { leftOutRides: explainTurnedDown(instance, result) }),
    };
    return this.reasons;
  }
}
