import type { Carriage } from "./instance.js";
import type { StopKind } from "./plan.js";

/** Where each kind of stop leads: `r` is a ride with no parcel aboard, `R` one with, `P` a pickup and `D` a delivery. */
interface State {
  readonly r?: string;
  readonly R?: string;
  readonly P?: string;
  readonly D?: string;
  /** A route may not end here. */
  readonly isOpen?: true;
}

/** The state after a stop that the rule forbids. */
export const FORBIDDEN = -1;

/** A carriage rule as an automaton that reads a route's stops. Its states are numbers, and a route begins in 0. */
export class CarriageRule {
  readonly stateCount: number;
  private readonly states: readonly State[];
  private readonly names: readonly string[];

  constructor(
    /** The rule in a few words. */
    readonly summary: string,
    states: Readonly<Record<string, State>>,
    /** If routes are just the strings of some blocks, each of one ride (r) and at most one parcel (P, D): those. */
    readonly blocks?: readonly string[],
  ) {
    this.names = Object.keys(states);
    this.states = Object.values(states);
    this.stateCount = this.states.length;
  }

  /** `isLoaded` says whether a parcel is aboard on arrival. */
  after(state: number, kind: StopKind, isLoaded: boolean): number {
    const letter = kind === "passenger" ? (isLoaded ? "R" : "r") : kind === "pickup" ? "P" : "D";
    const name = this.states[state]?.[letter];
    return name === undefined ? FORBIDDEN : this.names.indexOf(name);
  }

  /** Whether some route has these two next to each other. `undefined` is its start, or its end. */
  mayFollow(first: StopKind | undefined, second: StopKind | undefined): boolean {
    const onward = (states: readonly number[], kind: StopKind): number[] =>
      states.flatMap((state) => [false, true].map((isLoaded) => this.after(state, kind, isLoaded)));
    if (first === undefined ? second === "delivery" : first === "pickup" && second === undefined) return false;
    const between = first === undefined ? [0] : onward([...this.states.keys()], first);
    if (second === undefined) return between.some((state) => this.mayEndIn(state));
    return onward(between, second).some((state) => state !== FORBIDDEN);
  }

  mayEndIn(state: number): boolean {
    return state !== FORBIDDEN && !this.states[state].isOpen;
  }
}

/** A rule that allows all that another does comes after it. */
export const CARRIAGE_RULES: Readonly<Record<Carriage, CarriageRule>> = {
  across: new CarriageRule(
    "one parcel at a time, carried across exactly one ride",
    {
      empty: { r: "empty", P: "loaded" },
      loaded: { R: "ridden", isOpen: true },
      ridden: { D: "empty", isOpen: true },
    },
    ["r", "PrD"],
  ),
  attached: new CarriageRule(
    "one parcel to a ride, carried just before it, across it or just after it",
    {
      empty: { r: "spareRide", P: "loaded" },
      spareRide: { r: "spareRide", P: "loadedAfterRide" },
      loaded: { R: "ridden", D: "owesRide", isOpen: true },
      loadedAfterRide: { R: "ridden", D: "empty", isOpen: true },
      ridden: { D: "empty", isOpen: true },
      owesRide: { r: "empty", isOpen: true },
    },
    ["r", "PrD", "rPD", "PDr"],
  ),
  dedicated: new CarriageRule("a vehicle takes only rides or only parcels", {
    idle: { r: "rides", P: "parcels" },
    rides: { r: "rides" },
    parcels: { P: "parcels", D: "parcels" },
  }),
  apart: new CarriageRule("no parcel is aboard during a ride", { any: { r: "any", P: "any", D: "any" } }),
  free: new CarriageRule("parcels and rides mix freely", { any: { r: "any", R: "any", P: "any", D: "any" } }),
};

export const CARRIAGE_NAMES = Object.keys(CARRIAGE_RULES) as readonly Carriage[];
