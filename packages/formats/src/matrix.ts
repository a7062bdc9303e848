import { distance, InputError, type Instance, isGeographic, type Point } from "@sarp/model";

type Rows = readonly (readonly number[])[];

/** Kilometres and minutes between places, from a file of their own. */
export interface Matrix {
  readonly source: string;
  readonly distances: Rows;
  readonly durations?: Rows;
  readonly labels?: readonly string[];
  /** Where a router put each point on the road, and how many km it moved it. */
  readonly waypoints?: readonly { readonly point: Point; readonly moved: number }[];
}

const KM_OF_DOUBT = 0.1;

/** The instance on a matrix. `positions` gives each location's row; without it, waypoints or the plain order do. */
export function withMatrix(instance: Instance, matrix: Matrix, positions = positionsOf(instance, matrix)): Instance {
  const pick = (rows: Rows): number[][] => positions.map((from) => positions.map((to) => rows[from][to]));
  const { distances, durations } = matrix;
  return {
    ...instance,
    travel: {
      metric: "matrix",
      speed: instance.travel.speed,
      distances: pick(distances),
      ...(durations && { durations: pick(durations) }),
      ...((isGeographic(instance.travel) || matrix.waypoints) && instance.locations.length > 0 && { geographic: true }),
    },
  };
}

function positionsOf(instance: Instance, { source, distances, waypoints }: Matrix): number[] {
  const { locations, travel } = instance;
  const count = travel.metric === "matrix" ? travel.distances.length : locations.length;
  const order = "`sarp convert --format points` lists them in order";
  if (!waypoints || locations.length === 0) {
    if (distances.length === count) return [...distances.keys()];
    throw new InputError(`the matrix is for ${distances.length} places, and there are ${count}; ${order}`, source);
  }
  const globe: Instance = {
    ...instance,
    travel: { metric: "haversine", speed: 1 },
    locations: [...locations, ...waypoints.map(({ point }) => point)],
  };
  return locations.map(({ x, y }, location) => {
    const misses = waypoints.map(({ moved }, index) => Math.abs(distance(globe, location, count + index) - moved));
    if (waypoints.length === count && misses[location] <= KM_OF_DOUBT) return location;
    const nearest = misses.reduce((best, miss, index) => (miss < misses[best] ? index : best), 0);
    if (misses[nearest] <= KM_OF_DOUBT) return nearest;
    throw new InputError(`the matrix has no point at latitude ${x}, longitude ${y}; ${order}`, source);
  });
}
