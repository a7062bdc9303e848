import { distance, type Instance, toSphere } from "@sarp/model";

/** A location, with coordinates in km where straight lines give its legs. */
export class Place {
  /** Its number in `Zones`; 0 until it is located there. */
  zone = 0;

  constructor(
    readonly location: number,
    readonly x: number,
    readonly y: number,
    readonly z: number,
  ) {}
}

/** The model's legs, several times quicker for the two usual metrics. */
export class Roads {
  private readonly places: Place[] = [];
  private readonly isRound: boolean;
  /** The square of the longest straight line that gives a leg. */
  private readonly straightUpTo: number;
  private readonly bend: number;
  private readonly detour: number;
  readonly minutesPerKm: number;
  private readonly durations: readonly (readonly number[])[] | undefined;

  constructor(private readonly instance: Instance) {
    const { travel } = instance;
    this.isRound = travel.metric === "haversine";
    this.detour = travel.metric === "matrix" ? 1 : (travel.detour ?? 1);
    // Up to 50 km, chord × (1 + chord² ÷ 24 R²) is within a micrometre of the arc.
    this.straightUpTo = this.isRound ? 2500 : travel.metric === "euclidean" ? Infinity : 0;
    this.bend = this.isRound ? 1.0265316601840044e-9 * this.detour : 0;
    this.minutesPerKm = 60 / travel.speed;
    this.durations = travel.metric === "matrix" ? travel.durations : undefined;
  }

  placeAt(location: number): Place {
    const point = this.instance.locations[location];
    this.places[location] ??= this.isRound
      ? new Place(location, ...toSphere(point))
      : new Place(location, point?.x ?? 0, point?.y ?? 0, 0);
    return this.places[location];
  }

  km(from: Place, to: Place): number {
    const dx = from.x - to.x;
    const dy = from.y - to.y;
    const dz = from.z - to.z;
    const square = dx * dx + dy * dy + dz * dz;
    return square < this.straightUpTo ? Math.sqrt(square) * (this.detour + square * this.bend) : this.measure(from, to);
  }

  minutesBetween(from: Place, to: Place): number {
    return this.minutes(from, to, this.km(from, to));
  }

  /** For a leg whose length is known. */
  minutes(from: Place, to: Place, km: number): number {
    return this.durations === undefined ? km * this.minutesPerKm : this.durations[from.location][to.location];
  }

  private measure(from: Place, to: Place): number {
    return distance(this.instance, from.location, to.location);
  }
}
