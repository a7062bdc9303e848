import type { VNode } from "preact";
import { useState } from "preact/hooks";
import type { Day } from "../state/day.js";
import type { OpenFile } from "../state/files.js";
import { FAMILIES } from "../words/labels.js";
import type { Download } from "../workers/messages.js";
import { Field } from "./field.js";

interface Props {
  readonly day: Day;
  readonly files: readonly OpenFile[];
  readonly onDownload: (download: Download) => void;
}

export function save(file: File): void {
  const href = URL.createObjectURL(file);
  Object.assign(document.createElement("a"), { href, download: file.name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

export function Downloads({ day, files, onDownload }: Props): VNode {
  const { bare, outcome, history, work } = day;
  const [chosen, setChosen] = useState("md");
  const own = files.filter(({ role }) => role === "family").map(({ name }) => [name, name]);
  const families: Record<string, string> = { ...FAMILIES, ...Object.fromEntries(own) };
  const family = chosen in families ? chosen : "md";
  const hasPlan = typeof outcome?.profit === "number";
  const isStill = bare && work !== "solving";
  const button = (label: string, isReady: unknown, download: Download): VNode => (
    <button type="button" disabled={!isReady} onClick={() => onDownload(download)}>
      {label}
    </button>
  );
  return (
    <section class="card">
      <h2>{day.isExample ? "Download the day shown" : "Download"}</h2>
      <div class="fields">
        {button("Report, HTML", isStill, { of: "report" })}
        {button("Timetable, CSV", hasPlan, { of: "timetable" })}
        {button("Figure, SVG", isStill, { of: "figure" })}
        {button("Plan, JSON", outcome, { of: "plan" })}
        {button("Instance, JSON", bare, { of: "instance" })}
        {button("Instance, md", bare, { of: "md" })}
        {button("Histogram, SVG", bare, { of: "histogram" })}
        {button("Progress, SVG", history.length > 0, { of: "progress", history })}
        {bare?.scene.globe && button("Routes, GeoJSON", hasPlan, { of: "geojson" })}
      </div>
      <div class="fields">
        <Field label="Family" value={family} choices={families} onChange={setChosen} />
        {button("Family, zip", day.reading && work !== "reading", { of: "family", name: family })}
      </div>
    </section>
  );
}
