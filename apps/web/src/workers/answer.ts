import type { ExactResult } from "@sarp/exact";
import { hasSetOffTimes, type Instance, type Plan, type ScheduledRoute, type StopKind } from "@sarp/model";
import { layOut, type Scene } from "@sarp/plot";
import { explainLeftOut, explainLeftOutAt, explainTurnedDown } from "@sarp/solver";
import type { Outcome } from "./messages.js";
import { encodePlan } from "./plan-code.js";

const MOST_CAUSES = 10;

/** How a plan was searched for. */
export interface Run {
  readonly method: string;
  readonly seed: number;
  readonly isRepeatable: boolean;
}

type Reason = NonNullable<Scene["unserved"][number]["why"]>;

export interface Reasons {
  readonly leftOut?: readonly Reason[];
  readonly leftOutRides?: readonly Reason[];
}

/** A result that has passed the checker, in each form that the page needs. */
export class Answer {
  /** Those of a partial plan, if there is no other. */
  readonly routes: readonly ScheduledRoute[];
  private reasons: Reasons | undefined;

  constructor(
    readonly instance: Instance,
    /** A plan that was made in mid-day says when. */
    readonly result: ExactResult & { readonly now?: number },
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

  scene(reasons?: Reasons): Scene {
    return layOut(this.instance, this.routes, reasons?.leftOut, reasons?.leftOutRides);
  }

  /** With the fields of `sarp solve --json`, in their order. */
  document(): Plan {
    const { routes, ...summary } = this.result;
    const run = this.run && { method: this.run.method, seed: this.run.seed };
    const fields = { instance: this.instance.name, ...run, ...summary, ...this.explained(), routes };
    return fields;
  }

  /** They take longer than all the rest. */
  explained(): Reasons {
    this.reasons ??= this.explain();
    return this.reasons;
  }

  protected explain(): Reasons {
    const { instance, result } = this;
    if (result.now !== undefined) {
      const { parcels, rides } = explainLeftOutAt(instance, result, result.now);
      return { leftOut: parcels, ...(result.turnedDown && { leftOutRides: rides }) };
    }
    // The reasons below take the whole day as open, and of a plan with times a part is past.
    if (hasSetOffTimes(result)) return {};
    return {
      leftOut: result.profit === null ? [] : explainLeftOut(instance, result),
      ...(result.turnedDown && { leftOutRides: explainTurnedDown(instance, result) }),
    };
  }
}
