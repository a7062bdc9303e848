import { checkPlan, formatClock, itemise } from "@sarp/model";
import { figure } from "./figure.js";
import { describeFocus, type Scene } from "./scene.js";
import { type Child, Markup, tag } from "./svg.js";

const STYLE = `
body { font: 15px/1.45 system-ui, sans-serif; color: #111; background: #fff; max-width: 760px; margin: 2em auto; padding: 0 1em; }
body > svg { width: 100%; height: auto; }
table { border-collapse: collapse; font-variant-numeric: tabular-nums; margin: 0.5em 0 1em; }
th, td { padding: 2px 14px 2px 0; border-bottom: 1px solid #ddd; text-align: right; }
th:first-child, td:first-child { text-align: left; }
summary { cursor: pointer; }
`;

function table(header: readonly string[], rows: readonly (readonly string[])[]): Child {
  const row = (cell: string, texts: readonly string[]): Child =>
    tag(
      "tr",
      {},
      texts.map((text) => tag(cell, {}, text)),
    );
  return tag(
    "table",
    {},
    row("th", header),
    rows.map((texts) => row("td", texts)),
  );
}

/** A web page that needs no other file: the figure, the profit, what is left out, and the timetables. */
export function writeReport(scene: Scene): string {
  const { instance, tracks, unserved } = scene;
  const { profit, breakdown, feasible } = checkPlan(instance, { routes: tracks.map(({ route }) => route) });
  const timetables = tracks.map(({ route }) => {
    const rows = route.stops.map(({ kind, id, arrival, start, end, km, load }) => [
      `${kind} ${id}`,
      ...[arrival, start, end].map((minute) => formatClock(minute)),
      km.toFixed(1),
      String(Number(load.toFixed(3))),
    ]);
    return tag(
      "details",
      {},
      tag("summary", {}, describeFocus(scene, route)),
      table(["Stop", "Arrive", "Start", "End", "km to it", "Load"], rows),
    );
  });
  const sizes = `${instance.passengers.length} passengers, ${instance.parcels.length} parcels, ${instance.vehicles.length} vehicles.`;
  const body = tag(
    "body",
    {},
    tag("h1", {}, instance.name),
    tag("p", {}, sizes, tracks.length > 0 && !feasible && " This plan is partial: it leaves passengers out."),
    figure(scene),
    tracks.length > 0 && [
      table(
        ["Profit", profit.toFixed(2)],
        itemise(breakdown).map(({ label, amount }) => [label, amount.toFixed(2)]),
      ),
      unserved.length > 0 && [
        tag("h2", {}, "Left out"),
        tag(
          "ul",
          {},
          unserved.map(({ text }) => tag("li", {}, text)),
        ),
      ],
      tag("h2", {}, "Timetables"),
      timetables,
    ],
  );
  const metas = new Markup(
    '<meta charset="utf-8"><meta name="viewport" content="width=device-width, initial-scale=1">',
  );
  const head = tag("head", {}, metas, tag("title", {}, instance.name), tag("style", {}, new Markup(STYLE)));
  return `<!doctype html>\n${tag("html", { lang: "en" }, head, body).text}\n`;
}
