import type { Point } from "@sarp/model";
import type { Projection } from "./camera.js";

/** Counts in squares that are fixed to the ground, so that they stay put as the map moves. */
export class Tally {
  readonly counts: Int32Array;
  /** In pixels. */
  readonly side: number;
  private readonly columns: number;
  private readonly first: Point;

  constructor(
    readonly projection: Projection,
    readonly km: number,
  ) {
    const { x, y } = projection.toKm({ x: 0, y: projection.height });
    this.side = km * projection.pixelsPerKm;
    this.first = { x: Math.floor(x / km), y: Math.floor(y / km) };
    this.columns = Math.ceil(projection.width / this.side) + 1;
    this.counts = new Int32Array(this.columns * (Math.ceil(projection.height / this.side) + 1));
  }

  /** For a point in the frame. */
  add({ x, y }: Point): number {
    const cell = (Math.floor(y / this.km) - this.first.y) * this.columns + Math.floor(x / this.km) - this.first.x;
    this.counts[cell]++;
    return cell;
  }

  topLeftOf(cell: number): Point {
    const [column, row] = [cell % this.columns, Math.floor(cell / this.columns)];
    return this.projection.toPixels({ x: (this.first.x + column) * this.km, y: (this.first.y + row + 1) * this.km });
  }
}
