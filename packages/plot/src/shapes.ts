import type { Point } from "@sarp/model";
import { round, type Size } from "./svg.js";

const at = (x: number, y: number): string => `${round(x)} ${round(y)}`;

export const line = (from: Point, to: Point): string => `M${at(from.x, from.y)}L${at(to.x, to.y)}`;

export const box = (x: number, y: number, width: number, height: number): string =>
  `M${at(x, y)}h${round(width)}v${round(height)}h${round(-width)}z`;

export const square = ({ x, y }: Point, radius: number): string => box(x - radius, y - radius, 2 * radius, 2 * radius);

export function circle({ x, y }: Point, radius: number): string {
  const arc = (dx: number): string => `a${at(radius, radius)} 0 1 0 ${at(dx, 0)}`;
  return `M${at(x - radius, y)}${arc(2 * radius)}${arc(-2 * radius)}`;
}

export const diamond = ({ x, y }: Point, r: number): string =>
  `M${at(x, y - r)}L${at(x + r, y)}L${at(x, y + r)}L${at(x - r, y)}z`;

export const cross = ({ x, y }: Point, r: number): string =>
  `M${at(x - r, y - r)}l${at(2 * r, 2 * r)}m${at(-2 * r, 0)}l${at(2 * r, -2 * r)}`;

/** An arrowhead a share of the way along a leg; nothing if the leg is too short to carry one. */
export function arrowhead(from: Point, to: Point, size: number, share = 1): string {
  const length = Math.hypot(to.x - from.x, to.y - from.y);
  if (length < (share < 1 ? 5 : 1.5) * size) return "";
  const [dx, dy] = [((to.x - from.x) / length) * size, ((to.y - from.y) / length) * size];
  const [x, y] = [from.x + (to.x - from.x) * share + dx / 3, from.y + (to.y - from.y) * share + dy / 3];
  return `M${at(x, y)}l${at(-dx - 0.42 * dy, -dy + 0.42 * dx)}l${at(0.84 * dy, -0.84 * dx)}z`;
}

/** The part of a line that is in the frame. Dashes far outside it would take long to draw. */
export function lineWithin({ width, height }: Size, from: Point, to: Point): string {
  const [dx, dy] = [to.x - from.x, to.y - from.y];
  let [enters, leaves] = [0, 1];
  for (const [start, step, end] of [
    [from.x, dx, width],
    [from.y, dy, height],
  ]) {
    if (step === 0 && (start < 0 || start > end)) return "";
    if (step === 0) continue;
    const [low, high] = [-start / step, (end - start) / step];
    [enters, leaves] = [Math.max(enters, Math.min(low, high)), Math.min(leaves, Math.max(low, high))];
  }
  const along = (share: number): Point => ({ x: from.x + share * dx, y: from.y + share * dy });
  return enters < leaves ? line(along(enters), along(leaves)) : "";
}
