import { FORBIDDEN, type TimeWindow, TOLERANCE } from "@sarp/model";
import type { Graph } from "../graph/graph.js";
import type { Constraint, LinearModel, Term, Variable } from "../highs/linear-model.js";
import { type Arc, usableArcs } from "./arcs.js";

/** Legs shorter than this cannot be trusted to order their stops by time. */
const INSTANT = 0.01;

/** An arc of the graph, with its variable for every vehicle that may drive it. */
interface Leg {
  readonly from: number;
  readonly to: number;
  readonly used: number[];
}

const sum = (variables: readonly number[], coefficient = 1): Term[] =>
  variables.map((variable) => [variable, coefficient]);

/**
 * The paper's (1)–(18), corrected. The first variables are the x of `arcs`.
 * Names hold only positions, never users' ids: n, p, d, s and f stand for the paper's sets N, P, D, S and F.
 */
export class Formulation implements LinearModel {
  readonly variables: Variable[] = [];
  readonly constraints: Constraint[] = [];
  readonly arcs: readonly Arc[];
  private readonly legs: readonly Leg[];
  /** The x variables by node and vehicle. */
  private readonly leaving: number[][][];
  private readonly entering: number[][][];
  /** y, by pickup node. */
  private readonly served: number[] = [];

  constructor(
    private readonly graph: Graph,
    /** By how much a time limit or a capacity may be passed. */
    private readonly leeway = TOLERANCE,
  ) {
    const { size, visits, cost, instance } = graph;
    const table = (): number[][][] =>
      Array.from({ length: size + 2 * instance.vehicles.length }, () => instance.vehicles.map(() => []));
    [this.leaving, this.entering] = [table(), table()];
    this.arcs = usableArcs(graph);
    const legs = new Map<string, Leg>();
    for (const { from, to, vehicle } of this.arcs) {
      const name = `${this.label(from)}_${this.label(to)}`;
      const objective = (from < size && !this.isConstant(from) ? visits[from].revenue : 0) - this.along(cost, from, to);
      const x = this.add(`x_${name}_k${vehicle}`, 0, 1, true, objective);
      this.leaving[from][vehicle].push(x);
      this.entering[to][vehicle].push(x);
      if (!legs.has(name)) legs.set(name, { from, to, used: [] });
      legs.get(name)?.used.push(x);
    }
    this.legs = [...legs.values()];
    // The constant that (18) sets aside. As a fixed variable it survives every file format.
    this.add(
      "passenger_revenue",
      1,
      1,
      false,
      visits.reduce((all, { revenue }, node) => all + (this.isConstant(node) ? revenue : 0), 0),
    );
    this.addFlow();
    this.addTimes();
    if (instance.vehicles.some(({ capacity }) => capacity !== undefined)) this.addLoads();
    if ((instance.carriage ?? "free") !== "free") this.addCarriage();
    if (this.legs.some((leg) => leg.from < size && leg.to < size && this.span(leg) < INSTANT)) this.addOrder();
  }

  /** (2)–(6) */
  private addFlow(): void {
    const { graph, leaving, entering } = this;
    for (let node = 0; node < graph.size; node++) {
      const name = this.label(node);
      const { isRequired } = graph.visits[node];
      if (!graph.isDelivery(node) && (isRequired || node < graph.passengers))
        this.require(`c2_serve_${name}`, sum(leaving[node].flat()), isRequired ? "=" : "<=", 1);
      if (graph.isPickup(node)) {
        this.served[node] = this.add(`y_${name}`, 0, 1, true);
        this.require(`c3_select_${name}`, [...sum(leaving[node].flat()), [this.served[node], -1]], "=", 0);
      }
      leaving[node].forEach((out, k) => {
        if (graph.isPickup(node))
          this.require(`c4_pair_${name}_k${k}`, [...sum(out), ...sum(leaving[node + graph.parcels][k], -1)], "=", 0);
        this.require(`c5_flow_${name}_k${k}`, [...sum(out), ...sum(entering[node][k], -1)], "=", 0);
      });
    }
    const fleet = graph.instance.vehicles.length;
    for (let k = 0; k < fleet; k++) {
      this.require(`c6_start_k${k}`, sum(leaving[graph.size + k][k]), "=", 1);
      this.require(`c6_end_k${k}`, sum(entering[graph.size + fleet + k][k]), "=", 1);
    }
  }

  /** (8)–(11) */
  private addTimes(): void {
    const { size, visits, parcels, least, instance } = this.graph;
    const { vehicles } = instance;
    const windows: TimeWindow[] = [...visits, ...vehicles, ...vehicles].map(({ window }) => window);
    const b = windows.map(({ earliest, latest }, node) =>
      this.add(`b_${this.label(node)}`, earliest, latest + this.leeway),
    );
    this.served.forEach((y, pickup) => {
      const span = visits[pickup].duration + least.minutes[pickup][pickup + parcels];
      const name = `c8_precede_${this.label(pickup)}`;
      // No roads lead from this pickup to its delivery.
      if (span === Infinity) this.require(name, [[y, 1]], "=", 0);
      else this.follow(name, b[pickup], b[pickup + parcels], span, [y]);
    });
    for (const leg of this.legs)
      this.follow(`c9_time_${this.legLabel(leg)}`, b[leg.from], b[leg.to], this.span(leg), leg.used);
    vehicles.forEach(({ maxDuration }, k) => {
      this.require(
        `c11_shift_k${k}`,
        [
          [b[size + vehicles.length + k], 1],
          [b[size + k], -1],
        ],
        "<=",
        maxDuration + this.leeway,
      );
    });
  }

  /** (12), and the capacities that it serves. */
  private addLoads(): void {
    const { size, visits, instance } = this.graph;
    const total = instance.parcels.reduce((all, parcel) => all + parcel.size, 0);
    const w = visits.map(({ loadChange }, node) =>
      this.add(`w_${this.label(node)}`, Math.max(0, loadChange), total + this.leeway),
    );
    for (const leg of this.legs) {
      if (leg.from < size && leg.to < size)
        this.follow(`c12_load_${this.legLabel(leg)}`, w[leg.from], w[leg.to], visits[leg.to].loadChange, leg.used);
    }
    this.served.forEach((_, pickup) => {
      const lacking = instance.vehicles.flatMap(({ capacity = total }, k) =>
        capacity < total ? sum(this.leaving[pickup][k], total - capacity) : [],
      );
      this.require(`c12_capacity_${this.label(pickup)}`, [[w[pickup], 1], ...lacking], "<=", total + this.leeway);
    });
  }

  /** z is 1 for the state that the rule's automaton is in after a stop. */
  private addCarriage(): void {
    const { size, stops, carriage } = this.graph;
    const states = [...Array(carriage.stateCount).keys()];
    const z = stops.map((_, node) => states.map((state) => this.add(`z_${this.label(node)}_${state}`, 0, 1)));
    for (const leg of this.legs) {
      const { from, to, used } = leg;
      for (const state of from < size ? states : [0]) {
        const name = `carriage_${this.legLabel(leg)}_${state}`;
        const both = [...sum(used), ...sum(from < size ? [z[from][state]] : [])];
        // A state that allows a ride both empty and loaded leads to the same state either way.
        const next =
          to < size
            ? Math.max(...[false, true].map((isLoaded) => carriage.after(state, stops[to].kind, isLoaded)))
            : FORBIDDEN;
        if (next !== FORBIDDEN) this.require(name, [...both, [z[to][next], -1]], "<=", Number(from < size));
        else if (to < size || !carriage.mayEndIn(state)) this.require(name, both, "<=", Number(from < size));
      }
    }
    if (states.every((state) => carriage.after(state, "passenger", true) === FORBIDDEN)) this.addEmptyRides();
  }

  /** q is at least the number of parcels aboard after a stop, and is 0 at a ride. */
  private addEmptyRides(): void {
    const { graph } = this;
    const q = graph.stops.map((_, node) =>
      this.add(`q_${this.label(node)}`, Number(graph.isPickup(node)), node < graph.passengers ? 0 : graph.parcels),
    );
    for (const leg of this.legs) {
      const change = Number(graph.isPickup(leg.to)) - Number(graph.isDelivery(leg.to));
      if (leg.from < graph.size && leg.to < graph.size)
        this.follow(`aboard_${this.legLabel(leg)}`, q[leg.from], q[leg.to], change, leg.used);
    }
  }

  /** Stops that take no time could form a loop of their own, or deliver before picking up. Positions rule that out. */
  private addOrder(): void {
    const { size, visits, parcels } = this.graph;
    const u = visits.map((_, node) => this.add(`u_${this.label(node)}`, 1, size));
    for (const leg of this.legs) {
      if (leg.from < size && leg.to < size)
        this.follow(`order_${this.legLabel(leg)}`, u[leg.from], u[leg.to], 1, leg.used);
    }
    this.served.forEach((y, pickup) => {
      this.follow(`order_${this.label(pickup)}`, u[pickup], u[pickup + parcels], 1, [y]);
    });
  }

  /** If one of `switches` is on, `later` ≥ `earlier` + `step`; with the smallest M that is valid. */
  private follow(name: string, earlier: number, later: number, step: number, switches: readonly number[]): void {
    const bigM = this.variables[earlier].upper + step - this.variables[later].lower;
    if (bigM > 1e-7) this.require(name, [[later, 1], [earlier, -1], ...sum(switches, -bigM)], ">=", step - bigM);
  }

  private span({ from, to }: Leg): number {
    const { size, visits, minutes } = this.graph;
    return (from < size ? visits[from].duration : 0) + this.along(minutes, from, to);
  }

  /** From one of the graph's matrices. An idle vehicle drives nowhere. */
  private along(legs: readonly Float64Array[], from: number, to: number): number {
    const { size, instance } = this.graph;
    if (to < size) return legs[from][to];
    return from < size ? legs[from][to - instance.vehicles.length] : 0;
  }

  private isConstant(node: number): boolean {
    return node < this.graph.passengers && this.graph.visits[node].isRequired;
  }

  private add(name: string, lower: number, upper: number, isInteger = false, objective = 0): number {
    return this.variables.push({ name, objective, lower, upper, isInteger }) - 1;
  }

  private require(name: string, terms: readonly Term[], relation: Constraint["relation"], limit: number): void {
    if (terms.length > 0) this.constraints.push({ name, terms, relation, limit });
    // A passenger with no arc: 0 = 1 has to be written with some variable, and the constant is one.
    else if (relation === "=" && limit !== 0)
      this.constraints.push({ name, terms: [[this.arcs.length, 1]], relation, limit: 0 });
  }

  private legLabel({ from, to }: Leg): string {
    return `${this.label(from)}_${this.label(to)}`;
  }

  private label(node: number): string {
    const { size, stops, instance } = this.graph;
    if (node < size) return `${{ passenger: "n", pickup: "p", delivery: "d" }[stops[node].kind]}${stops[node].request}`;
    const fleet = instance.vehicles.length;
    return node < size + fleet ? `s${node - size}` : `f${node - size - fleet}`;
  }
}
