import type { Problem } from "../problem/problem.js";
import type { Work } from "../work.js";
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

/**
 * Over `moreThan` passengers of whom no two fit one shift, or none: a clique, grown greedily from each passenger in turn.
 */
export function* mutualClash(reach: Reach, moreThan: number): Work<number[]> {
  const { passengers } = reach.problem;
  if (passengers > MOST_PASSENGERS_PAIRED || passengers <= moreThan) return [];
  if (fitInGroups(reach.direct, moreThan)) return [];
  const all = [...Array(passengers).keys()];
  const clash = clashBy(reach);
  const clashes: boolean[][] = [];
  for (const a of all) {
    clashes.push(all.map((b) => a !== b && clash(a, b)));
    yield;
  }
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
    yield;
  }
  return largest.length > moreThan ? largest : [];
}

function clashBy(reach: Reach): (a: number, b: number) => boolean {
  const { earliest, latest, duration, maxDuration } = reach.problem;
  const longestShift = maxDuration.reduce((longest, shift) => Math.max(longest, shift), 0);
  const mayFollow = (first: number, second: number): boolean =>
    earliest[first] + duration[first] + reach.least(first, second) <= latest[second] + MARGIN &&
    earliest[second] + duration[second] - latest[first] <= longestShift + MARGIN;
  return (a, b) => !mayFollow(a, b) && !mayFollow(b, a);
}

/** Whether the rides fall into so many groups without a clash in any. A clique has at most one from each. */
function fitInGroups(reach: Reach, most: number): boolean {
  const clash = clashBy(reach);
  const groups: number[][] = [];
  for (let ride = 0; ride < reach.problem.passengers; ride++) {
    const group = groups.find((rides) => !rides.some((other) => clash(other, ride)));
    if (group) group.push(ride);
    else groups.push([ride]);
  }
  return groups.length <= most;
}
