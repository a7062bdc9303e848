import {
  assertHonoured,
  type Check,
  checkPlan,
  describeViolation,
  type FurtherRule,
  InputError,
  type Instance,
  progressOf,
  type ScheduledRoute,
  type Stop,
  type VehicleProgress,
} from "@sarp/model";
import { type Booking, type Fleet, OrderBook } from "./order-book.js";
import { faultIn, keyOf, routesUnder } from "./orders.js";
import { searchPolicy } from "./policies/search.js";
import type { Decision, Orders, Policy, Remaining } from "./policy.js";
import { remainingAt } from "./remaining.js";

/** Any request may be refused, so a required one counts as optional. */
export const HONOURED: readonly FurtherRule[] = [
  "carriage",
  "ends",
  "optional-rides",
  "required-parcels",
  "service-times",
  "fixed-vehicles",
  "own-trips",
];

export interface DispatcherOptions {
  /** `searchPolicy()` when absent. */
  readonly policy?: Policy;
  /** The minute at which the clock starts; 0 when absent. */
  readonly now?: number;
}

/** Takes bookings as the day goes. Its vehicles follow the plan as the clock advances, and every answer is final. */
export class Dispatcher {
  private readonly orderBook: OrderBook;
  private readonly policy: Policy;
  private readonly routes: (ScheduledRoute | undefined)[];
  private readonly vehicles: VehicleProgress[];
  private clock: number;
  private isDeciding = false;

  constructor(fleet: Fleet, { policy = searchPolicy(), now = 0 }: DispatcherOptions = {}) {
    if (!Number.isFinite(now)) throw new InputError(`the clock must start at a minute, not at ${now}`);
    this.orderBook = new OrderBook(fleet);
    assertHonoured(this.instance, "a dispatcher", HONOURED);
    this.policy = policy;
    this.clock = now;
    this.routes = fleet.vehicles.map(() => undefined);
    this.vehicles = fleet.vehicles.map((_, vehicle) => progressOf(this.instance, vehicle, now));
  }

  get now(): number {
    return this.clock;
  }

  /** The fleet and all that has been booked, in that order and as optional requests. */
  get instance(): Instance {
    return this.orderBook.instance;
  }

  /** Whether some stop is planned that no vehicle has set off for. */
  get hasWorkAhead(): boolean {
    return this.vehicles.some(({ ahead }) => ahead.length > 0);
  }

  /** The day so far and what is planned for the rest of it, as the checker finds it. */
  plan(): Check {
    return checkPlan(this.instance, { routes: this.routes.filter((route) => route !== undefined) });
  }

  /** Whether the request is accepted. */
  async book(booking: Booking): Promise<boolean> {
    return (await this.bookAll([booking]))[0];
  }

  /** One decision on several requests. With none, it lets the policy improve the plan. */
  async bookAll(bookings: readonly Booking[]): Promise<boolean[]> {
    this.assertIdle();
    const { instance, now } = this;
    const offered = this.orderBook.enter(bookings, now);
    const plan = (): Check => this.plan();
    const remaining = (): Remaining => remainingAt(now, instance, plan(), offered);
    const decision: Decision = { now, instance, offered, vehicles: [...this.vehicles], plan, remaining };
    this.isDeciding = true;
    try {
      const orders = await this.policy(decision);
      const fault = faultIn(decision, orders) ?? this.follow(orders);
      if (fault !== undefined) throw new Error(`the policy broke a rule at minute ${now}: ${fault}`);
      const accepted = new Set(orders.flatMap(({ stops }) => stops.map(keyOf)));
      return offered.map((stop) => accepted.has(keyOf(stop)));
    } finally {
      this.isDeciding = false;
    }
  }

  /**
   * Takes a request out of the plan, and says whether it is out. It stays if a vehicle has set off for it, or if the rest
   * of its route would break a rule without it.
   */
  cancel(kind: Booking["kind"], id: string): boolean {
    this.assertIdle();
    const first = this.orderBook.find(kind, id);
    if (!first) throw new InputError(`no ${kind} ${id} has been booked`);
    const isOwn = (stop: Stop): boolean =>
      stop.request === first.request && (stop.kind === "passenger") === (kind === "passenger");
    const holder = this.vehicles.find(({ driven, ahead }) => ahead.some(isOwn) || driven.some(isOwn));
    if (!holder) return true;
    if (holder.driven.some(isOwn)) return false;
    return this.follow([{ vehicle: holder.vehicle, stops: holder.ahead.filter((stop) => !isOwn(stop)) }]) === undefined;
  }

  /** Vehicles set off for all that is planned before that minute. */
  advanceTo(minute: number): void {
    this.assertIdle();
    if (!(minute >= this.clock) || minute === Infinity)
      throw new InputError(`the clock is at minute ${this.clock}, and cannot advance to ${minute}`);
    this.clock = minute;
    for (const { vehicle, ahead, isDone } of this.vehicles) {
      const route = this.routes[vehicle];
      if (route === undefined || isDone) continue;
      const leaves = ahead.length > 0 ? ahead[0].setsOff : route.setsOffForEnd;
      if (leaves !== undefined && leaves < minute) this.vehicles[vehicle] = progressOf(this.instance, route, minute);
    }
  }

  /** Changes the plan, or else says which rule that would break. */
  private follow(given: readonly Orders[]): string | undefined {
    const { instance, vehicles, now } = this;
    const orders = given.filter(({ vehicle }) => !vehicles[vehicle].isDone);
    const { routes, violations } = routesUnder({ instance, vehicles, now }, orders);
    if (violations.length > 0) return describeViolation(instance, violations[0]);
    for (const { vehicle } of orders) this.routes[vehicle] = undefined;
    for (const route of routes) this.routes[route.vehicle] = route;
    for (const { vehicle } of orders) vehicles[vehicle] = progressOf(instance, this.routes[vehicle] ?? vehicle, now);
    return undefined;
  }

  private assertIdle(): void {
    if (this.isDeciding) throw new InputError("a decision is under way; await each booking before the next call");
  }
}
