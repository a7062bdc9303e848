import { type Child, counted, tag, writePage } from "@sarp/plot";
import type { Study } from "../findings.js";
import { chartsOf } from "./charts.js";
import { tableOfStudy } from "./table.js";

const STYLE = `
body { font: 14px/1.45 system-ui, sans-serif; color: #16202a; background: #fff; max-width: 820px; margin: 2em auto; padding: 0 1em; }
h1 { font-size: 1.7em; margin: 0; }
h2 { font-size: 1.15em; margin: 1.5em 0 0.4em; break-after: avoid; }
p, li, td, code { overflow-wrap: anywhere; }
.quiet, small { color: #55616d; }
.quiet { margin: 0.3em 0; }
.answer { font-size: 1.15em; background: #eef5fa; border-left: 4px solid #0072b2; padding: 0.2em 1em; margin: 1em 0; }
.answer p { margin: 0.6em 0; }
.answer p:first-child { font-weight: 600; }
.warning { background: #fdf4e0; border-left: 4px solid #e69f00; padding: 0.5em 1.15em; }
.charts { display: grid; grid-template-columns: repeat(auto-fit, minmax(290px, 1fr)); gap: 0.8em 1.5em; margin-bottom: 1em; }
figure { margin: 0; break-inside: avoid; }
figcaption { font-weight: 600; }
svg { width: 100%; height: auto; }
.wide { overflow-x: auto; }
table { border-collapse: collapse; width: 100%; font-variant-numeric: tabular-nums; }
th, td { padding: 3px 10px 3px 0; border-bottom: 1px solid #dde3e8; text-align: left; vertical-align: baseline; }
tbody th { font-weight: 400; white-space: nowrap; }
.figures td, .figures thead th:not(:first-child) { text-align: right; white-space: nowrap; }
.figures .range { text-align: left; padding-right: 0; }
.assumptions th { color: #55616d; }
.source { white-space: nowrap; text-align: right; padding-right: 0; }
.source span { border-radius: 3px; padding: 1px 6px; font-size: 0.9em; background: #dff2ea; }
.source .given { background: #e0edf8; }
.source .made-up { background: #fdf0d2; }
ul { padding-left: 1.2em; margin: 0; }
code { display: block; background: #f3f5f7; padding: 0.6em 0.8em; }
@page { margin: 1cm; }
@media print {
  body { font-size: 9px; line-height: 1.25; margin: 0 auto; padding: 0; print-color-adjust: exact; }
  h2, .answer, .warning { margin: 0.6em 0 0.3em; }
  th, td { padding-block: 0; }
  .answer { font-size: 1.05em; }
  .charts { grid-template-columns: repeat(4, 1fr); gap: 0.3em; margin: 0; }
  .assumptions, .assumptions tbody { display: block; }
  .assumptions tbody, ul { columns: 2; gap: 2.5em; }
  .assumptions tr { display: grid; grid-template-columns: 9em 1fr auto; break-inside: avoid; }
  .assumptions th { white-space: normal; }
}
`;

/** A web page that needs no other file. `command` is the one that repeats the study. */
export function writeStudyReport(study: Study, command?: string): string {
  const { name, rides, vehicles, answer, warnings, assumptions, caveats } = study;
  const assumed = assumptions.map(({ subject, text, source }) =>
    tag(
      "tr",
      {},
      tag("th", { scope: "row" }, subject),
      tag("td", {}, text),
      tag("td", { class: "source" }, tag("span", { class: source.replaceAll(" ", "-") }, source)),
    ),
  );
  const body = tag(
    "body",
    {},
    tag("h1", {}, "What would carrying parcels cost and earn?"),
    tag(
      "p",
      { class: "quiet" },
      `${name}: ${counted(rides, "ride")}`,
      vehicles > 0 && ` and ${counted(vehicles, "car")}`,
    ),
    tag(
      "div",
      { class: "answer" },
      answer.map((sentence) => tag("p", {}, sentence)),
    ),
    warnings.map((warning) => tag("p", { class: "warning" }, warning)),
    study.volumes.length > 0 && byVolume(study),
    tag("h2", {}, "What is assumed"),
    tag("table", { class: "assumptions" }, assumed),
    tag("h2", {}, "What the figures leave out"),
    tag(
      "ul",
      {},
      caveats.map((caveat) => tag("li", {}, caveat)),
    ),
    command !== undefined && [tag("h2", {}, "To repeat this study"), tag("code", {}, command)],
  );
  return writePage(`Parcels beside rides: ${name}`, STYLE, body);
}

function byVolume(study: Study): Child {
  const { header, rows } = tableOfStudy(study);
  const charts = chartsOf(study).map(({ title, picture }) => tag("figure", {}, tag("figcaption", {}, title), picture));
  const head = header.map((text, index) => [tag("th", { scope: "col" }, text), index > 0 && tag("td")]);
  const lines = rows.map(({ label, cells }) =>
    tag(
      "tr",
      {},
      tag("th", { scope: "row" }, label),
      cells.map(({ mean, range }) => [tag("td", {}, mean), tag("td", { class: "range" }, tag("small", {}, range))]),
    ),
  );
  return [
    tag("h2", {}, "By volume"),
    tag("div", { class: "charts" }, charts),
    tag(
      "div",
      { class: "wide" },
      tag("table", { class: "figures" }, tag("thead", {}, tag("tr", {}, head)), tag("tbody", {}, lines)),
    ),
    tag(
      "p",
      { class: "quiet" },
      "Means of the draws, with their range in grey and as bands. The break-even fare is what a carried parcel must pay, on average, to add nothing. Extra minutes are of driving and stops.",
      study.withoutForesight !== null && " Without foresight, a figure within its ± may be chance.",
    ),
  ];
}
