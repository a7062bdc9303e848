import {
  type InputFile,
  type Loaded,
  type LoadOptions,
  listDays,
  loadInstance,
  loadRides,
  previewTables,
  readPlanFor,
  TableError,
  type TableFile,
  writeInstance,
} from "@sarp/formats";
import { generate } from "@sarp/generator";
import { checkPlan, type Instance, type Plan, withOverrides } from "@sarp/model";
import { drawHistogram } from "@sarp/plot";
import type { Settings } from "../state/settings.js";
import { inPlainWords, messageOf } from "../words/plain.js";
import { dataFiles, fileAs } from "./input-files.js";
import { makeUp } from "./making-up.js";
import type { Preview, Reading, Sources } from "./messages.js";
import { fleetOptionsOf, generateOptionsOf, rulesOf, tableOptionsOf, travelOptionsOf } from "./options.js";

const HISTOGRAM = { width: 274, height: 130 };

/** Asks for a fleet of none, where tables without any are refused. */
const NO_VEHICLES = { fleet: "0", start: "0,0" };

export interface Opened {
  readonly instance: Instance;
  /** The plan to keep, as a start for the search, if it keeps the other rules too. */
  readonly kept?: Plan;
}

type Companions = Partial<Record<"matrix" | "places" | "rules" | "keep", InputFile>>;

/** From the files and the settings to an instance. It remembers a log's rides, which can take long to read. */
export class Reader {
  private rides: { readonly key: string; readonly loaded: Loaded } | undefined;

  constructor(private readonly onBadRow?: LoadOptions["onBadRow"]) {}

  async read(
    sources: Sources,
    onPreviews?: (previews: Preview[]) => void,
  ): Promise<{ reading: Reading; opened?: Opened }> {
    const { files, settings } = sources;
    let loaded: Loaded | undefined;
    try {
      const data = await dataFiles(files);
      const previews = await previewsOf(data, settings);
      onPreviews?.(previews);
      const companions = await companionsIn(files);
      if (data.length === 0) {
        loaded = { instance: generate(generateOptionsOf(settings)), notes: [] };
        loaded = await underRules(loaded, companions, settings);
      } else if (settings.makeUp === "") loaded = await this.loadAll(data, companions, settings);
      else {
        loaded = await this.loadLog(data, previews, companions, sources);
        const made = makeUp(loaded.instance, settings);
        loaded = { ...loaded, instance: made.instance, notes: [...made.notes, ...loaded.notes] };
        loaded = await underRules(loaded, { rules: companions.rules, keep: companions.keep }, settings);
      }
      const { instance, log } = loaded;
      const notes = [...(await notesOnPlan(instance, files)), ...loaded.notes];
      const check = companions.keep && checkPlan(instance, readPlanFor(instance, companions.keep, true).plan);
      const histogram = drawHistogram(instance, HISTOGRAM);
      return {
        reading: { notes: notes.map(inPlainWords), needs: [], days: log?.days ?? [], log, histogram },
        opened: { instance, kept: check?.feasible ? check : undefined },
      };
    } catch (error) {
      const known = { needs: [], days: loaded?.log?.days ?? [], log: loaded?.log, guessedColumns: undefined };
      const { needs, days: told, log, guessedColumns } = error instanceof TableError ? error : known;
      // A long file is refused before its days are known.
      const lacksDays = error instanceof TableError && error.needs.includes("day") && told.length === 0;
      const days = lacksDays ? await listDays(await dataFiles(files), tableOptionsOf(settings)).catch(() => []) : told;
      return { reading: { notes: [], error: messageOf(error), guessedColumns, needs, days, log } };
    }
  }

  private loadAll(data: readonly TableFile[], companions: Companions, settings: Settings): Promise<Loaded> {
    const options = { ...rulesOf(settings), ...travelOptionsOf(settings), ...fleetOptionsOf(settings) };
    return loadInstance(data, { ...options, ...tableOptionsOf(settings), ...companions, onBadRow: this.onBadRow });
  }

  /** What the files hold, even if that is no vehicles. */
  private async loadLog(
    data: readonly TableFile[],
    previews: readonly Preview[],
    { keep, ...companions }: Companions,
    { files, settings }: Sources,
  ): Promise<Loaded> {
    const options = { ...travelOptionsOf(settings), ...tableOptionsOf(settings) };
    const key = JSON.stringify([files.map((file) => [file.key, file.role]), options, settings.start]);
    if (this.rides?.key === key) return this.rides.loaded;
    const mayHaveFleet = settings.start !== "" || previews.length !== 1 || previews[0].kind !== "passenger";
    try {
      if (mayHaveFleet) return await this.loadAll(data, companions, settings);
    } catch (error) {
      if (!(error instanceof TableError && error.needs.includes("vehicles")) || settings.start !== "") throw error;
      // `loadRides` takes one file, and drops its parcels.
      if (data.length > 1 || error.log?.parcels) return this.loadAll(data, companions, { ...settings, ...NO_VEHICLES });
    }
    const loaded = await loadRides(data[0], { ...options, ...companions, onBadRow: this.onBadRow });
    this.rides = { key, loaded };
    return loaded;
  }
}

export async function companionsIn(files: Sources["files"]): Promise<Companions> {
  const companions: Companions = {};
  for (const role of ["matrix", "places", "rules", "keep"] as const) companions[role] = await fileAs(role, files);
  return companions;
}

async function notesOnPlan(instance: Instance, files: Sources["files"]): Promise<readonly string[]> {
  try {
    const file = await fileAs("plan", files);
    return file ? readPlanFor(instance, file).notes : [];
  } catch {
    // What is wrong with the plan is for showing it to say.
    return [];
  }
}

async function previewsOf(data: readonly TableFile[], settings: Settings): Promise<Preview[]> {
  const options = tableOptionsOf(settings);
  // Columns' numbers count only for the first table.
  const named = Object.entries(options.columns ?? {}).filter(([, column]) => !/^\d+$/.test(column));
  const previews: Preview[] = [];
  for (const file of data) {
    const own = file === data[0] ? options : { ...options, columns: Object.fromEntries(named) };
    // What is wrong with a file is for loading to say.
    for (const sheet of await previewTables(file, own).catch(() => [])) previews.push({ ...sheet, file: file.name });
  }
  return previews;
}

/** Puts what was made here under the rules that the files and the forms give. The forms win. */
async function underRules(made: Loaded, companions: Companions, settings: Settings): Promise<Loaded> {
  const { instance, notes } = made;
  const rules = rulesOf(settings);
  if (!Object.values(companions).some(Boolean))
    return { ...made, instance: withOverrides(instance, { requiredParcels: rules.requiredParcels }) };
  const file = { name: instance.name, content: writeInstance(instance, "json").text };
  const ruled = await loadInstance([file], { ...rules, ...travelOptionsOf(settings), ...companions });
  return { ...made, instance: ruled.instance, notes: [...new Set([...notes, ...ruled.notes])] };
}
