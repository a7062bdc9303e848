import { type InputFile, readFamily, writeGeoJson, writeInstance, writePlan, writeTimetable } from "@sarp/formats";
import { FAMILIES, type FamilyName } from "@sarp/generator";
import { isGeographic } from "@sarp/model";
import { drawConvergence, drawFigure, drawHistogram, type Scene, writeReport } from "@sarp/plot";
import type { VNode } from "preact";
import { useState } from "preact/hooks";
import { zipFamily } from "../family-zip.js";
import { numberIn, type Settings } from "../settings.js";
import type { Solving } from "../use-solver.js";
import { Field } from "./field.js";

interface Props {
  readonly scene: Scene;
  readonly solving: Solving;
  readonly settings: Settings;
  /** A family of the user's own. */
  readonly spec: InputFile | undefined;
  readonly onError: (message: string) => void;
}

type Make = () => string | Promise<Uint8Array>;

const CHART = { width: 560, height: 320 };

function save(name: string, content: string | Uint8Array): void {
  const href = URL.createObjectURL(new Blob([typeof content === "string" ? content : new Uint8Array(content)]));
  Object.assign(document.createElement("a"), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

export function Downloads({ scene, solving, settings, spec, onError }: Props): VNode {
  const { instance } = scene;
  const { result, routes, leftOut, history } = solving;
  const [family, setFamily] = useState("md");
  const button = (label: string, name: string, make: Make | false): VNode => {
    const download = async (): Promise<unknown> => make && save(name, await make());
    return (
      <button type="button" disabled={!make} onClick={() => download().catch(({ message }) => onError(message))}>
        {label}
      </button>
    );
  };
  const asMd = (): string => {
    const { text, losses } = writeInstance(instance, "md");
    if (losses.length > 0)
      throw new Error(`the md format cannot hold ${losses.join(", ")}, which would be lost; download the JSON`);
    return text;
  };
  const asZip = (): Promise<Uint8Array> =>
    zipFamily(
      spec && family === spec.name ? readFamily(spec.content, spec.name) : FAMILIES[family as FamilyName],
      numberIn(settings.seed, "seed") ?? 1,
    );
  const { name } = instance;
  const hasPlan = typeof result?.profit === "number";
  const document = result && { instance: name, ...result, leftOut };
  return (
    <section class="card">
      <h2>Download</h2>
      <div class="fields">
        {button("Instance, JSON", `${name}.json`, () => writeInstance(instance, "json").text)}
        {button("Instance, md", `${name}.txt`, asMd)}
        {button("Plan, JSON", `${name}-plan.json`, document !== undefined && (() => writePlan(document)))}
        {button("Timetable, CSV", `${name}-timetable.csv`, hasPlan && (() => writeTimetable(instance, routes)))}
        {button("Figure, SVG", `${name}.svg`, () => drawFigure(scene))}
        {button("Report, HTML", `${name}.html`, () => writeReport(scene))}
        {button("Histogram, SVG", `${name}-trips.svg`, () => drawHistogram(instance, CHART))}
        {button("Progress, SVG", `${name}-progress.svg`, history.length > 0 && (() => drawConvergence(history, CHART)))}
        {isGeographic(instance.travel) &&
          button("Routes, GeoJSON", `${name}.geojson`, hasPlan && (() => writeGeoJson(instance, routes)))}
      </div>
      <div class="fields">
        <Field
          label="Family"
          value={family}
          choices={[...Object.keys(FAMILIES), ...(spec ? [spec.name] : [])]}
          onChange={setFamily}
        />
        {button("Family, zip", `${family.replace(/\.json$/, "")}.zip`, asZip)}
      </div>
    </section>
  );
}
