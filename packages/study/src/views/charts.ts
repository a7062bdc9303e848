import { composeLines, label, render, type Series, type Shape, svg, tag } from "@sarp/plot";
import type { Measures, Study } from "../findings.js";

export interface StudyChart {
  readonly title: string;
  readonly svg: string;
}

type Curves = Pick<Study, "name" | "volumes" | "currency">;

const SIZE = { width: 380, height: 220 };
const [TITLE_HEIGHT, MARGIN] = [30, 12];

/** Means as lines, and the range of the draws as bands. */
export function chartsOf({ volumes, currency }: Curves, size = SIZE): { title: string; picture: Shape }[] {
  const curve = (name: string, key: keyof Measures, scaleAt = (_offered: number): number => 1): Series => {
    const known = volumes.flatMap(({ offered: x, [key]: spread }) => {
      const scale = scaleAt(x);
      if (!spread || scale === Infinity) return [];
      return [{ x, y: scale * spread.mean, least: scale * spread.least, most: scale * spread.most }];
    });
    return { name, points: known, ranges: known };
  };
  const inMoney = (name: string): string => (currency ? `${currency.trim()} ${name}` : name);
  const charts: [title: string, unit: string, series: Series[]][] = [
    ["What a parcel costs", inMoney("a parcel"), [curve("break-even fare", "breakEvenFare")]],
    ["Sharing against separate vans", "km a day", [curve("extra km of cars", "extraKm"), curve("km of vans", "vanKm")]],
    ["How many are carried", "% of those offered", [curve("parcels carried", "carried", (offered) => 100 / offered)]],
    ["What they add", inMoney("a day"), [curve("gain", "gain"), curve("parcel fares", "parcelFares")]],
  ];
  const x = { name: "parcels offered a day", showsZero: true };
  return charts.map(([title, name, series]) => ({
    title,
    picture: composeLines(series, { ...size, x, y: { name, showsZero: true } }),
  }));
}

/** Each of the study's four charts by itself. */
export function drawStudyCharts(study: Curves, size?: { width: number; height: number }): StudyChart[] {
  return chartsOf(study, size).map(({ title, picture }) => ({ title, svg: render(picture) }));
}

/** The four charts as one SVG file. */
export function drawStudy(study: Curves): string {
  const [across, down] = [SIZE.width + MARGIN, SIZE.height + TITLE_HEIGHT];
  const size = { width: 2 * across + MARGIN, height: 2 * down + MARGIN };
  const placed = chartsOf(study).map(({ title, picture }, index) =>
    tag(
      "g",
      { transform: `translate(${MARGIN + (index % 2) * across} ${TITLE_HEIGHT + (index >> 1) * down})` },
      label(0, -8, title, "start", { "font-size": 13, "font-weight": 600 }),
      picture,
    ),
  );
  return render(svg(size, `Parcels by volume: ${study.name}`, tag("rect", { ...size, fill: "#fff" }), placed));
}
