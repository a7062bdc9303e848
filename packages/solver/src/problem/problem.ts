import {
  allStops,
  distance,
  flatten,
  type Instance,
  nodeOf,
  type Plan,
  type Stop,
  TOLERANCE,
  visitOf,
} from "@sarp/model";

/** The stops of each vehicle, as node numbers. */
export type Routes = readonly (readonly number[])[];

// Added to every limit: more than rounding errors, and in sum less than the checker forgives.
const SLACK = TOLERANCE / 4;
const MOST_NODES_CACHED = 1200;

/**
 * An instance as flat arrays. Nodes are numbered passengers, pickups, deliveries, vehicle starts, vehicle ends.
 * An end is the paper's dummy depot: free to reach, and closing when the vehicle's window does.
 */
export class Problem {
  readonly instance: Instance;
  readonly passengers: number;
  readonly parcels: number;
  readonly vehicles: number;
  readonly firstDelivery: number;
  readonly firstStart: number;
  readonly firstEnd: number;
  readonly nodes: number;
  readonly costPerKm: number;
  readonly minutesPerKm: number;
  /** No leg is driven faster than this. */
  readonly leastMinutesPerKm: number;
  readonly hasCapacities: boolean;
  /** Whether `x` and `y` say anything about distances. */
  readonly hasPlane: boolean;
  /** Minutes within which stops count as close in time: a sixth of the longest shift. */
  readonly typicalSpan: number;
  /** Σφ, which every complete plan earns. */
  readonly passengerRevenue: number;

  readonly earliest: Float64Array;
  readonly latest: Float64Array;
  readonly duration: Float64Array;
  /** θ at a pickup, and 0 elsewhere. */
  readonly prize: Float64Array;
  readonly loadChange: Float64Array;
  /** The vehicle's fixed cost at a start, and 0 elsewhere: what it costs to drive on from a node at all. */
  readonly openingCost: Float64Array;
  readonly entryX: Float64Array;
  readonly entryY: Float64Array;
  readonly exitX: Float64Array;
  readonly exitY: Float64Array;
  readonly maxDuration: Float64Array;
  readonly capacity: Float64Array;

  private readonly stops: readonly Stop[];
  private readonly entry: Int32Array;
  private readonly exit: Int32Array;
  private readonly isEuclidean: boolean;
  private readonly durations: readonly (readonly number[])[] | undefined;
  private readonly knownKm: Float64Array;

  constructor(instance: Instance) {
    const { travel, vehicles } = instance;
    this.instance = instance;
    this.stops = allStops(instance);
    this.passengers = instance.passengers.length;
    this.parcels = instance.parcels.length;
    this.vehicles = vehicles.length;
    this.firstDelivery = this.passengers + this.parcels;
    this.firstStart = this.stops.length;
    this.firstEnd = this.firstStart + this.vehicles;
    this.nodes = this.firstEnd + this.vehicles;
    this.costPerKm = instance.fares.costPerKm;
    this.minutesPerKm = 60 / travel.speed;
    this.hasCapacities = vehicles.some(({ capacity }) => capacity !== undefined);
    this.hasPlane = travel.metric !== "matrix";
    this.isEuclidean = travel.metric === "euclidean" && (travel.detour ?? 1) === 1;
    this.durations = travel.metric === "matrix" ? travel.durations : undefined;
    this.leastMinutesPerKm = this.durations ? 0 : this.minutesPerKm;
    this.knownKm = new Float64Array(this.isEuclidean || this.firstEnd > MOST_NODES_CACHED ? 0 : this.firstEnd ** 2);
    this.maxDuration = Float64Array.from(vehicles, ({ maxDuration }) => maxDuration + SLACK);
    const shifts = vehicles.map(({ maxDuration, window }) => Math.min(maxDuration, window.latest - window.earliest));
    this.typicalSpan = shifts.reduce((longest, shift) => Math.max(longest, shift), 0) / 6;
    this.capacity = Float64Array.from(vehicles, ({ capacity = Infinity }) => capacity + SLACK);

    const perNode = (): Float64Array => new Float64Array(this.nodes);
    this.earliest = perNode();
    this.latest = perNode();
    this.duration = perNode();
    this.prize = perNode();
    this.loadChange = perNode();
    this.openingCost = perNode();
    this.entryX = perNode();
    this.entryY = perNode();
    this.exitX = perNode();
    this.exitY = perNode();
    this.entry = new Int32Array(this.nodes);
    this.exit = new Int32Array(this.nodes);
    this.passengerRevenue = this.fillStops();
    this.fillVehicles();
    this.fillPlane();
  }

  /** Kilometres from where `from` ends to where `to` starts. */
  km(from: number, to: number): number {
    if (to >= this.firstEnd) return 0;
    if (!this.isEuclidean) return this.knownKm[from * this.firstEnd + to] || this.measure(from, to);
    // A square root is cheaper than a cache miss in a matrix.
    const dx = this.exitX[from] - this.entryX[to];
    const dy = this.exitY[from] - this.entryY[to];
    return Math.sqrt(dx * dx + dy * dy);
  }

  /** The two legs that `stop` would need in each of the first `count` gaps, a gap being named by the node before it. */
  measureDetours(
    stop: number,
    gaps: Int32Array,
    count: number,
    next: Int32Array,
    kmIn: Float64Array,
    kmOut: Float64Array,
  ): void {
    if (!this.isEuclidean) {
      for (let index = 0; index < count; index++) {
        kmIn[index] = this.km(gaps[index], stop);
        kmOut[index] = this.km(stop, next[gaps[index]]);
      }
      return;
    }
    const { entryX, entryY, exitX, exitY, firstEnd } = this;
    const inX = entryX[stop];
    const inY = entryY[stop];
    const outX = exitX[stop];
    const outY = exitY[stop];
    for (let index = 0; index < count; index++) {
      const before = gaps[index];
      const after = next[before];
      kmIn[index] = Math.sqrt((exitX[before] - inX) ** 2 + (exitY[before] - inY) ** 2);
      kmOut[index] = Math.sqrt((outX - entryX[after]) ** 2 + (outY - entryY[after]) ** 2) * +(after < firstEnd);
    }
  }

  /** Minutes for the same leg, whose length the caller knows already. */
  minutes(from: number, to: number, km: number): number {
    return this.durations === undefined ? km * this.minutesPerKm : this.givenMinutes(from, to);
  }

  /** The passenger or pickup node that stands for a stop's whole request. */
  requestOf(stop: number): number {
    return stop < this.firstDelivery ? stop : stop - this.parcels;
  }

  toPlan(routes: Routes): Plan {
    const all = routes.map((nodes, vehicle) => ({ vehicle, stops: nodes.map((node) => this.stops[node]) }));
    return { routes: all.filter(({ stops }) => stops.length > 0) };
  }

  toRoutes(plan: Plan): Routes {
    const routes = this.noRoutes();
    for (const { vehicle, stops } of plan.routes) routes[vehicle] = stops.map((stop) => nodeOf(this.instance, stop));
    return routes;
  }

  /** Minutes for a leg whose length is not at hand. */
  minutesBetween(from: number, to: number): number {
    return this.minutes(from, to, this.km(from, to));
  }

  noRoutes(): number[][] {
    return Array.from({ length: this.vehicles }, () => []);
  }

  private measure(from: number, to: number): number {
    const km = distance(this.instance, this.exit[from], this.entry[to]);
    if (this.knownKm.length > 0) this.knownKm[from * this.firstEnd + to] = km;
    return km;
  }

  private givenMinutes(from: number, to: number): number {
    return to >= this.firstEnd ? 0 : (this.durations as number[][])[this.exit[from]][this.entry[to]];
  }

  private fillStops(): number {
    let passengerRevenue = 0;
    for (let node = 0; node < this.firstStart; node++) {
      const { entry, exit, window, duration, revenue, loadChange } = visitOf(this.instance, this.stops[node]);
      this.entry[node] = entry;
      this.exit[node] = exit;
      this.earliest[node] = window.earliest;
      this.latest[node] = window.latest + SLACK;
      this.duration[node] = duration;
      this.loadChange[node] = loadChange;
      if (node < this.passengers) passengerRevenue += revenue;
      else this.prize[node] = revenue;
    }
    return passengerRevenue;
  }

  private fillVehicles(): void {
    this.instance.vehicles.forEach(({ start, window, fixedCost }, vehicle) => {
      this.openingCost[this.firstStart + vehicle] = fixedCost;
      for (const node of [this.firstStart + vehicle, this.firstEnd + vehicle]) {
        this.entry[node] = start;
        this.exit[node] = start;
        this.earliest[node] = window.earliest;
        this.latest[node] = window.latest + SLACK;
      }
    });
  }

  private fillPlane(): void {
    const { travel, locations } = this.instance;
    if (travel.metric === "matrix") return;
    const points = flatten(locations, travel);
    const { detour = 1 } = travel;
    for (let node = 0; node < this.nodes; node++) {
      this.entryX[node] = points[this.entry[node]].x * detour;
      this.entryY[node] = points[this.entry[node]].y * detour;
      this.exitX[node] = points[this.exit[node]].x * detour;
      this.exitY[node] = points[this.exit[node]].y * detour;
    }
  }
}
