import { counted, grouped } from "@sarp/plot";
import type { VNode } from "preact";
import { useLayoutEffect, useMemo, useRef } from "preact/hooks";
import type { Day } from "../state/day.js";
import { badRowsIn } from "../state/log.js";
import type { InputsHandle } from "../state/use-inputs.js";
import { Message } from "../views/message.js";
import { DATE_ORDERS, DECIMALS, FOLDED_DAYS, LABELS, TIME_UNITS, XY_UNITS } from "../words/labels.js";
import type { Download, Preview, Reading } from "../workers/messages.js";
import { type Choices, controlsFor } from "./field.js";
import { PreviewTable } from "./preview.js";
import { canBeStudied, lackingIn, listsNoVehicles, wayOn } from "./way-on.js";

interface Props {
  readonly inputs: InputsHandle;
  readonly day: Day;
  readonly onDownload: (download: Download) => void;
}

const PARCEL_LENGTHS: Choices = [
  ["5", "nearby"],
  ["20", "a bit farther"],
  ["inf", "anywhere"],
];
const AUTOMATIC = { "": "automatic" };

/** An engine lists one name of each zone, which may not be the one that a note advises: Calcutta, for Kolkata. */
function timeZones(notes: string): Choices {
  const advised = new RegExp(`${LABELS.timeZone}” to (\\w+/[\\w/-]+)`).exec(notes)?.slice(1) ?? [];
  const names = [...advised, "UTC", ...Intl.supportedValuesOf("timeZone")];
  return [["", "as the files say"], ...names.map((name) => [name, name] as const)];
}

const daysOf = ({ days }: Reading): Choices => [
  ["", "all days in a row"],
  ["fold", FOLDED_DAYS],
  ...days.map(({ day, rows }) => [day, `${day} (${counted(rows, "row")})`] as const),
];

function inBrief(reading: Reading, day: string): string {
  const { passengers = 0, parcels = 0, vehicles = 0 } = reading.log ?? {};
  const counts = { ride: passengers, parcel: parcels, vehicle: vehicles, "bad row": badRowsIn(reading.log) };
  const held = Object.entries(counts).map(([noun, count]) => count > 0 && counted(count, noun));
  return [day === "fold" ? FOLDED_DAYS : day, ...held].filter(Boolean).join(" · ");
}

/** Without what the tables above them show: the columns, and an only file's name. */
function withoutShown(previews: readonly Preview[], lines: readonly string[]): string {
  const prefix = previews.length === 1 ? `${previews[0].file}: ` : "";
  return lines
    .filter((line) => !/: (columns not used: |reads .* as [a-z_]+($|; columns not used: ))/.test(line))
    .map((line) => (line.startsWith(prefix) ? line.slice(prefix.length) : line))
    .join("\n");
}

/** How the tables are read, and what they lack. It folds away once there is a search or a study to look at. */
export function LogPanel({ inputs, day, onDownload }: Props): VNode {
  const { settings } = inputs;
  const { field, tick } = controlsFor(settings, inputs.change);
  const { reading = { notes: [], needs: [], days: [] }, previews } = day;
  const { log, needs, notes, error } = reading;
  const way = day.work === "reading" ? undefined : wayOn(reading, settings);
  const hasStudy = canBeStudied(reading);
  const bad = badRowsIn(log);
  const lacksVehicles = listsNoVehicles(reading, settings);
  const lacks = lackingIn(reading, settings);
  const isMadeUp = settings.makeUp !== "";
  const told = withoutShown(previews, notes);
  const isAskedHow =
    needs.some((need) => ["decimal", "dateOrder", "timeUnit"].includes(need)) ||
    `${error} ${told}`.includes(LABELS.xyUnit);
  const ref = useRef<HTMLDetailsElement>(null);
  const unfold = (open: boolean): void => void Object.assign(ref.current ?? {}, { open });
  useLayoutEffect(() => unfold(true), [inputs.files]);
  useLayoutEffect(() => {
    if (error || day.search) unfold(error !== undefined && !day.isExample);
  }, [error, day.search, day.work === "solving"]);
  useLayoutEffect(() => {
    if (day.work === "studying") unfold(false);
  }, [day.work]);
  const tables = useMemo(
    () =>
      previews.map((preview, at) => (
        <PreviewTable key={`${preview.file} ${preview.title}`} preview={preview} inputs={inputs} isFirst={at === 0} />
      )),
    [previews, settings.columns],
  );
  return (
    <details class="card log" ref={ref} open>
      <summary class="heading">
        Your data <small>{inBrief(reading, settings.day)}</small>
      </summary>
      <div class="stack">
        {way && (
          <p class="way-on">
            <span>{way.why}</span>
            {hasStudy && <small>The study copes with that. To plan a day yourself:</small>}
            <button type="button" class={hasStudy ? undefined : "primary"} onClick={() => inputs.change(way.change)}>
              {way.words}
            </button>
          </p>
        )}
        {tables}
        <div class="steps">
          {(reading.days.length > 1 || settings.day !== "") && <div>{field("day", { choices: daysOf(reading) })}</div>}
          {(reading.days.length > 0 || settings.day !== "" || settings.timeZone !== "") && (
            <div>{field("timeZone", { choices: timeZones(told) })}</div>
          )}
          {(bad > 0 || settings.skipBadRows !== "" || settings.keepFarOff !== "") && (
            <div>
              {tick("skipBadRows")}
              {(needs.includes("keepFarOff") ||
                settings.keepFarOff !== "" ||
                log?.badRows.some(({ cause }) => cause === "far-off")) &&
                tick("keepFarOff")}
              {bad > 0 && (
                <p class="links">
                  <small>{`${grouped(bad)} of ${counted(log?.rows ?? bad, "row")}`}</small>
                  <button type="button" onClick={() => onDownload({ of: "bad-rows" })}>
                    Download the bad rows
                  </button>
                </p>
              )}
            </div>
          )}
          {((log?.pace.rides ?? 0) > 0 || settings.loggedTrips !== "") && <div>{tick("loggedTrips")}</div>}
          {(lacks.length > 0 || isMadeUp) && (
            <div class="wide">
              {tick("makeUp")}
              {isMadeUp ? (
                <div class="fields">
                  {lacks.includes("vehicles") && field("madeUpVehicles", { hint: "just enough" })}
                  {!log?.parcels && [
                    field("madeUpParcels", { hint: "half the rides" }),
                    field("madeUpLambda", { choices: PARCEL_LENGTHS }),
                    field("madeUpWindow", { hint: "all day" }),
                  ]}
                  {field("madeUpSeed")}
                </div>
              ) : (
                <small>It places {lacks.join(" and ")} at the rides' own points.</small>
              )}
            </div>
          )}
          {lacksVehicles && (!isMadeUp || settings.start !== "" || needs.includes("vehicles")) && (
            <div class="fields fleet">
              {field("fleet")}
              {field("start", { hint: "lat,lon", isText: true })}
            </div>
          )}
        </div>
        {error && <Message isError>{withoutShown(previews, error.split("\n"))}</Message>}
        {told && <Message>{told}</Message>}
        <details open={isAskedHow || undefined}>
          <summary>Numbers, dates and text</summary>
          <div class="fields">
            {field("decimal", { choices: { ...AUTOMATIC, ...DECIMALS } })}
            {field("dateOrder", { choices: { ...AUTOMATIC, ...DATE_ORDERS } })}
            {field("timeUnit", { choices: { ...AUTOMATIC, ...TIME_UNITS } })}
            {field("xyUnit", { choices: { ...AUTOMATIC, ...XY_UNITS } })}
            {field("encoding", { hint: "windows-1252", isText: true })}
            {settings.columns !== "" && (
              <button type="button" onClick={() => inputs.change({ columns: "" })}>
                Reset the columns
              </button>
            )}
          </div>
        </details>
      </div>
    </details>
  );
}
