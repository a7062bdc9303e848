import type { Problem } from "../problem/problem.js";
import { MARGIN, type Reach } from "./reach.js";

const MOST_PASSENGERS_PAIRED = 150;

/** The most rides that are under way at one moment, whichever way their windows are used. */
export function peakOverlap({ passengers, earliest, latest, duration }: Problem): { time: number; rides: number[] } {
  const spans = Array.from({ length: passengers }, (_, ride) => {
    return { ride, from: latest[ride] + MARGIN, to: earliest[ride] + duration[ride] };
  }).filter(({ from, to }) => from < to);
  const starts = Float64Array.from(spans, ({ from }) => from).sort();
  const ends = Float64Array.from(spans, ({ to }) => to).sort();
  let [peak, time, ended] = [0, 0, 0];
  for (const [started, start] of starts.entries()) {
    while (ends[ended] <= start) ended++;
    if (started + 1 - ended > peak) [peak, time] = [started + 1 - ended, start];
  }
  return { time, rides: spans.filter(({ from, to }) => from <= time && time < to).map(({ ride }) => ride) };
}

/** Many passengers of whom no two fit one shift: a clique, grown greedily from each passenger in turn. */
export function mutualClash(reach: Reach): number[] {
  const { passengers, earliest, latest, duration, maxDuration } = reach.problem;
  if (passengers > MOST_PASSENGERS_PAIRED) return [];
  const longestShift = maxDuration.reduce((longest, shift) => Math.max(longest, shift), 0);
  const mayFollow = (first: number, second: number): boolean =>
    earliest[first] + duration[first] + reach.least(first, second) <= latest[second] + MARGIN &&
    earliest[second] + duration[second] - latest[first] <= longestShift + MARGIN;
  const all = [...Array(passengers).keys()];
  const clashes = all.map((a) => all.map((b) => a !== b && !mayFollow(a, b) && !mayFollow(b, a)));
  let largest: number[] = [];
  for (const first of all) {
    const clique = [first];
    for (let open = all.filter((other) => clashes[first][other]); open.length > 0; ) {
      const degrees = open.map((a) => open.reduce((degree, b) => degree + Number(clashes[a][b]), 0));
      const chosen = open[degrees.indexOf(Math.max(...degrees))];
      clique.push(chosen);
      open = open.filter((other) => clashes[chosen][other]);
    }
    if (clique.length > largest.length) largest = clique;
  }
  return largest.sort((a, b) => a - b);
}
