import { CARRIAGE_RULES, itemise } from "@sarp/model";
import { countLeftOut, describeRoute } from "./describe.js";
import { checkOf, factsOf, figure } from "./figure.js";
import { ACTIVITIES, ACTIVITY_KINDS, hoursOf } from "./hours.js";
import { writePage } from "./page.js";
import { hasPlan, isLarge, type Scene, unservedWord } from "./scene.js";
import { type Child, tag } from "./svg.js";
import { timetableOf } from "./timetable.js";
import { formatPeriod, grouped } from "./words.js";

const STYLE = `
body { font: 15px/1.45 system-ui, sans-serif; color: #111; background: #fff; max-width: 760px; margin: 2em auto; padding: 0 1em; }
body > svg { width: 100%; height: auto; }
h1 { font-size: 1.5em; overflow-wrap: anywhere; }
table { border-collapse: collapse; font-variant-numeric: tabular-nums; margin: 0.5em 0 1em; }
th, td { padding: 2px 14px 2px 0; border-bottom: 1px solid #ddd; text-align: right; }
th:first-child, td:first-child { text-align: left; }
summary { cursor: pointer; }
`;

/** Of rides and of parcels each, on a large day. */
const MOST_LISTED = 20;

const each = (name: string, texts: readonly string[]): Child => texts.map((text) => tag(name, {}, text));

function table(header: readonly string[], rows: readonly (readonly string[])[]): Child {
  const body = rows.map((texts) => tag("tr", {}, each("td", texts)));
  return tag("table", {}, tag("tr", {}, each("th", header)), body);
}

/** A web page that needs no other file: the figure, the profit, what is left out, and the timetables or the hours. */
export function writeReport(scene: Scene): string {
  const { name, carriage = "free" } = scene.instance;
  const check = checkOf(scene);
  const body = tag(
    "body",
    {},
    tag("h1", {}, name),
    tag(
      "p",
      {},
      `${factsOf(scene, check)}.`,
      carriage !== "free" && ` The carriage rule is ${carriage}: ${CARRIAGE_RULES[carriage].summary}.`,
      hasPlan(scene) &&
        check.violations.some((violation) => !("route" in violation)) &&
        " It leaves out requests that must be served.",
    ),
    figure(scene),
    hasPlan(scene) && [
      table(
        ["Profit", grouped(check.profit, 2)],
        itemise(check.breakdown).map(({ label, amount }) => [label, grouped(amount, 2)]),
      ),
      leftOut(scene, "passenger", `Rides ${check.feasible && !scene.isReplay ? "turned down" : unservedWord(scene)}`),
      leftOut(scene, "pickup", `Parcels ${unservedWord(scene)}`),
      isLarge(scene) ? byHour(scene) : timetables(scene),
    ],
  );
  return writePage(name, STYLE, body);
}

function leftOut(scene: Scene, kind: "passenger" | "pickup", title: string): Child {
  const unserved = scene.unserved.filter(({ stop }) => stop.kind === kind);
  const listed = isLarge(scene) ? unserved.slice(0, MOST_LISTED) : unserved;
  const counts = `${countLeftOut({ ...scene, unserved }).join("; ")}. These are the first ${listed.length}, and the plan's JSON has all.`;
  const items = listed.map(({ text }) => text);
  return (
    unserved.length > 0 && [
      tag("h2", {}, title),
      listed.length < unserved.length && tag("p", {}, counts),
      tag("ul", {}, each("li", items)),
    ]
  );
}

function timetables(scene: Scene): Child {
  const tables = scene.tracks.map(({ route }) => {
    const { header, rows } = timetableOf(scene, route);
    const cells = rows.map((row) => row.cells);
    return tag("details", {}, tag("summary", {}, describeRoute(scene.instance, route)), table(header, cells));
  });
  return [tag("h2", {}, "Timetables"), tables];
}

function byHour(scene: Scene): Child {
  const rows = hoursOf(scene).map((hour) => [
    formatPeriod(hour),
    grouped(hour.rides),
    ...ACTIVITY_KINDS.map((kind) => grouped(hour.vehicles[kind], 1)),
  ]);
  return [
    tag("h2", {}, "By hour"),
    tag(
      "p",
      {},
      "The rides that start, and the mean number of vehicles at each task. The timetable's CSV has every stop.",
    ),
    table(["Hour", "rides", ...ACTIVITY_KINDS.map((kind) => ACTIVITIES[kind].name)], rows),
  ];
}
