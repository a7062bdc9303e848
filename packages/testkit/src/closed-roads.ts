import type { Instance, MatrixTravel } from "@sarp/model";

type Rows = MatrixTravel["distances"];

/** Closes about two roads in five of an instance on a matrix, but none that a ride takes. */
export function withClosedRoads(instance: Instance, seed: number): Instance {
  const isClosed = (from: number, to: number): boolean =>
    from !== to &&
    (3 * from + seed * to + from * to) % 5 < 2 &&
    !instance.passengers.some((ride) => ride.from === from && ride.to === to);
  const close = (rows: Rows): Rows =>
    rows.map((row, from) => row.map((value, to) => (isClosed(from, to) ? Infinity : value)));
  const travel = instance.travel as MatrixTravel;
  return {
    ...instance,
    travel: { ...travel, distances: close(travel.distances), durations: travel.durations && close(travel.durations) },
  };
}
