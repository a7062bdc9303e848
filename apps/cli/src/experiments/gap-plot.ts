import { drawLines } from "@sarp/plot";
import { gapsOf, type Setting } from "./summary.js";

/** For each method and setting, the share of runs that come within a gap. A run without a plan never does. */
export function drawGapProfile(settings: readonly Setting[]): string {
  const widest = settings
    .flatMap(({ methods, cases }) => methods.flatMap((m) => cases.flatMap((c) => gapsOf(c, m))))
    .reduce((a, b) => Math.max(a, b), 0.1);
  const series = settings.flatMap(({ title, methods, cases }) =>
    methods.map((method) => {
      const total = cases.flatMap(({ runs }) => runs).filter((run) => run.method === method).length;
      const gaps = cases.flatMap((item) => gapsOf(item, method)).sort((a, b) => a - b);
      const points = gaps.map((x, index) => ({ x, y: (100 * (index + 1)) / total }));
      const name = settings.length > 1 ? `${method}: ${title}` : method;
      return { name, points: [{ x: 0, y: 0 }, ...points, { x: widest, y: (100 * gaps.length) / total }] };
    }),
  );
  const axes = { x: { name: "gap to the best known value, %" }, y: { name: "runs within the gap, %" } };
  return `${drawLines(series, { width: 640, height: 400, ...axes, steps: true, opaque: true })}\n`;
}
