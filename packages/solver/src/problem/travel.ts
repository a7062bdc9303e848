import { arcOver, distance, type Instance, type MetricTravel, type Point } from "@sarp/model";

export interface Coordinates {
  readonly kind: "plane" | "floored" | "sphere";
  readonly minutesPerKm: number;
  /**
   * Eight numbers a node, which is one cache line: three axes of its entry, the factor on a leg to it (the detour, or 0
   * at a free end), three axes of its exit, and one unused. Named offsets would cost a load each.
   */
  readonly points: Float64Array;
}

/** Any metric, by the model's own formula. */
export interface Formula {
  readonly kind: "formula";
  readonly minutesPerKm: number;
  readonly travel: MetricTravel;
  readonly points: Float64Array;
}

export interface Table {
  readonly kind: "table";
  /** Typical, as each leg has its own minutes. */
  readonly minutesPerKm: number;
  /** A leg's km stand at `row[from] + column[to]`, and its minutes just after. */
  readonly legs: Float64Array;
  readonly row: Int32Array;
  readonly column: Int32Array;
}

/** Plain data, which is quick to send to a worker. */
export type TravelData = Coordinates | Formula | Table;

/** The legs between nodes. Each kind is a class, so that V8 inlines the one in use and no other. */
export abstract class Travel {
  readonly minutesPerKm: number;
  /** Whether a way by another stop can be shorter than the direct leg. */
  readonly hasShortcuts: boolean;

  constructor(readonly data: TravelData) {
    this.minutesPerKm = data.minutesPerKm;
    this.hasShortcuts = data.kind !== "plane" && data.kind !== "sphere";
  }

  /** From where `from` ends to where `to` starts. */
  abstract km(from: number, to: number): number;

  /** For the same leg, whose length the caller knows already. */
  minutes(_from: number, _to: number, km: number): number {
    return km * this.minutesPerKm;
  }

  /** For a leg whose length is not at hand. */
  minutesBetween(from: number, to: number): number {
    return this.minutes(from, to, this.km(from, to));
  }
}

class PlaneTravel extends Travel {
  protected readonly points: Float64Array;

  constructor(data: Coordinates | Formula) {
    super(data);
    this.points = data.points;
  }

  // A square root is cheaper than a cache miss in a table.
  km(from: number, to: number): number {
    const { points } = this;
    const dx = points[8 * from + 4] - points[8 * to];
    const dy = points[8 * from + 5] - points[8 * to + 1];
    return Math.sqrt(dx * dx + dy * dy) * points[8 * to + 3];
  }
}

class FlooredTravel extends PlaneTravel {
  override km(from: number, to: number): number {
    const { points } = this;
    const dx = points[8 * from + 4] - points[8 * to];
    const dy = points[8 * from + 5] - points[8 * to + 1];
    return Math.floor(Math.sqrt(dx * dx + dy * dy) * 10) * 0.1 * points[8 * to + 3];
  }
}

class SphereTravel extends PlaneTravel {
  override km(from: number, to: number): number {
    const { points } = this;
    const dx = points[8 * from + 4] - points[8 * to];
    const dy = points[8 * from + 5] - points[8 * to + 1];
    const dz = points[8 * from + 6] - points[8 * to + 2];
    const square = dx * dx + dy * dy + dz * dz;
    const chord = Math.sqrt(square);
    // Up to 50 km, chord × (1 + chord² ÷ 24 R²) is within a micrometre of the arc.
    return (square < 2500 ? chord * (1 + square * 1.0265316601840044e-9) : arcOver(chord)) * points[8 * to + 3];
  }
}

const MOST_NODES_CACHED = 1200;

class FormulaTravel extends PlaneTravel {
  private readonly nodes: number;
  private readonly known: Float64Array;
  private readonly ends = [
    { x: 0.5, y: 0.5 },
    { x: 0.5, y: 0.5 },
  ];
  private readonly leg: Instance;

  constructor(data: Formula) {
    super(data);
    this.nodes = data.points.length / 8;
    this.known = new Float64Array(this.nodes > MOST_NODES_CACHED ? 0 : this.nodes * this.nodes).fill(-1);
    this.leg = { travel: data.travel, locations: this.ends as readonly Point[] } as Instance;
  }

  override km(from: number, to: number): number {
    const { known } = this;
    if (known.length === 0) return this.measure(from, to);
    const place = from * this.nodes + to;
    if (known[place] < 0) known[place] = this.measure(from, to);
    return known[place];
  }

  private measure(from: number, to: number): number {
    const { points, ends } = this;
    ends[0].x = points[8 * from + 4];
    ends[0].y = points[8 * from + 5];
    ends[1].x = points[8 * to];
    ends[1].y = points[8 * to + 1];
    return distance(this.leg, 0, 1) * points[8 * to + 3];
  }
}

class TableTravel extends Travel {
  private readonly legs: Float64Array;
  private readonly row: Int32Array;
  private readonly column: Int32Array;

  constructor(data: Table) {
    super(data);
    this.legs = data.legs;
    this.row = data.row;
    this.column = data.column;
  }

  km(from: number, to: number): number {
    return this.legs[this.row[from] + this.column[to]];
  }

  override minutes(from: number, to: number): number {
    return this.legs[this.row[from] + this.column[to] + 1];
  }
}

export function travelFrom(data: TravelData): Travel {
  switch (data.kind) {
    case "plane":
      return new PlaneTravel(data);
    case "floored":
      return new FlooredTravel(data);
    case "sphere":
      return new SphereTravel(data);
    case "formula":
      return new FormulaTravel(data);
    case "table":
      return new TableTravel(data);
  }
}
