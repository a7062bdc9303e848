import {
  type BadRow,
  readFamily,
  writeBadRows,
  writeGeoJson,
  writeInstance,
  writePlan,
  writeTimetable,
} from "@sarp/formats";
import { FAMILIES, type FamilyName } from "@sarp/generator";
import { InputError, type Instance } from "@sarp/model";
import { drawConvergence, drawFigure, drawHistogram, layOut, type Scene, writeReport } from "@sarp/plot";
import type { Answer } from "./answer.js";
import { zipFamily } from "./family-zip.js";
import { fileAs } from "./input-files.js";
import type { Download, Sources } from "./messages.js";
import { numberIn } from "./options.js";
import { Reader } from "./reader.js";

const CHART = { width: 560, height: 320 };

interface AtHand {
  readonly sources?: Sources;
  readonly instance?: Instance;
  readonly answer?: Answer;
}

function given<Value>(value: Value | undefined): Value {
  if (value === undefined) throw new InputError("that is not ready yet; try again");
  return value;
}

export async function write(download: Download, { sources, instance: open, answer }: AtHand): Promise<File> {
  if (download.of === "family") return familyZip(download.name, given(sources));
  if (download.of === "bad-rows") return new File([await badRows(given(sources))], "bad-rows.csv");
  const instance = given(open);
  const file = (ending: string, text: string): File => new File([text], instance.name + ending);
  const scene = (): Scene => answer?.scene(answer.explained()) ?? layOut(instance);
  switch (download.of) {
    case "instance":
      return file(".json", writeInstance(instance, "json").text);
    case "md":
      return file(".txt", asMd(instance));
    case "plan":
      return file("-plan.json", writePlan(given(answer).document()));
    case "timetable":
      return file("-timetable.csv", writeTimetable(instance, given(answer).routes));
    case "geojson":
      return file(".geojson", writeGeoJson(instance, given(answer).routes));
    case "figure":
      return file(".svg", drawFigure(scene()));
    case "report":
      return file(".html", writeReport(scene()));
    case "histogram":
      return file("-trips.svg", drawHistogram(instance, CHART));
    case "progress":
      return file("-progress.svg", drawConvergence(download.history, CHART));
  }
}

function asMd(instance: Instance): string {
  const { text, losses } = writeInstance(instance, "md");
  if (losses.length === 0) return text;
  throw new InputError(`the md format cannot hold ${losses.join(", ")}, which would be lost; download the JSON`);
}

/** Reads again, since keeping bad rows whole slows every reading. */
async function badRows(sources: Sources): Promise<string> {
  const rows = new Map<string, BadRow>();
  await new Reader((row) => rows.set(JSON.stringify([row.row, row.fault]), row)).read(sources);
  return writeBadRows([...rows.values()]);
}

async function familyZip(name: string, { files, settings }: Sources): Promise<File> {
  const own = await fileAs("family", files);
  const spec = own?.name === name ? readFamily(own.content, name) : FAMILIES[name as FamilyName];
  const bytes = await zipFamily(spec, numberIn(settings.seed, "seed") ?? 1);
  return new File([new Uint8Array(bytes)], `${name.replace(/\.json$/, "")}.zip`);
}
