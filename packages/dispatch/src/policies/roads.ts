import { arcOver, distance, type Instance, toSphere } from "@sarp/model";

/** A location, with coordinates in km where straight lines give its legs. */
export class Place {
  /** Among those of the outlook; 0 until that knows it. */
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
  private readonly isStraight: boolean;
  private readonly detour: number;
  private readonly minutesPerKm: number;
  private readonly durations: readonly (readonly number[])[] | undefined;

  constructor(private readonly instance: Instance) {
    const { travel } = instance;
    this.isRound = travel.metric === "haversine";
    this.isStraight = this.isRound || travel.metric === "euclidean";
    this.detour = travel.metric === "matrix" ? 1 : (travel.detour ?? 1);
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
    if (!this.isStraight) return distance(this.instance, from.location, to.location);
    const dx = from.x - to.x;
    const dy = from.y - to.y;
    const dz = from.z - to.z;
    const square = dx * dx + dy * dy + dz * dz;
    const chord = Math.sqrt(square);
    if (!this.isRound) return chord * this.detour;
    // Up to 50 km, chord × (1 + chord² ÷ 24 R²) is within a micrometre of the arc.
    return (square < 2500 ? chord * (1 + square * 1.0265316601840044e-9) : arcOver(chord)) * this.detour;
  }

  /** For a leg whose length is known. */
  minutes(from: Place, to: Place, km: number): number {
    return this.durations === undefined ? km * this.minutesPerKm : this.durations[from.location][to.location];
  }
}
