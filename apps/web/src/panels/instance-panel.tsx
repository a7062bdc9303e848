import { TIME_UNITS } from "@sarp/formats";
import { LAYOUTS, TIME_PATTERNS } from "@sarp/generator";
import { DEFAULTS, type Instance, METRIC_NAMES } from "@sarp/model";
import { drawHistogram } from "@sarp/plot";
import type { ComponentProps, VNode } from "preact";
import { useCallback } from "preact/hooks";
import type { Settings } from "../settings.js";
import type { Uploads } from "../uploads.js";
import { Picture } from "../views/picture.js";
import { Field } from "./field.js";

interface Props {
  readonly settings: Settings;
  readonly instance: Instance | undefined;
  readonly uploads: Uploads;
  readonly onChange: (change: Partial<Settings>) => void;
  readonly onOpen: (files: readonly File[]) => void;
  readonly onClose: () => void;
}

const LAMBDAS = ["1", "2", "3", "5", "10", "20", "50", "100", "inf"];

export function InstancePanel({ settings, instance, uploads, onChange, onOpen, onClose }: Props): VNode {
  const field = (key: keyof Settings, label: string, more: Partial<ComponentProps<typeof Field>> = {}): VNode => (
    <Field key={key} label={label} value={settings[key]} onChange={(value) => onChange({ [key]: value })} {...more} />
  );
  const optional = (choices: readonly string[]): object => ({ choices: ["", ...choices], hint: "automatic" });
  const { fares, travel, vehicles } = instance ?? { fares: DEFAULTS.fares, travel: DEFAULTS, vehicles: [] };
  const files = [...uploads.data, uploads.matrix, uploads.rules, uploads.plan, uploads.family].flatMap(
    (file) => file?.name ?? [],
  );
  const histogram = useCallback(
    (width: number) => (instance ? drawHistogram(instance, { width, height: 130 }) : ""),
    [instance],
  );
  return (
    <section class="card">
      <h2>Instance</h2>
      {uploads.data.length === 0 ? (
        <div class="fields">
          {field("passengers", "Passengers")}
          {field("parcels", "Parcels")}
          {field("vehicles", "Vehicles, or “fewest”", { hint: "n − 1", isText: true })}
          {field("lambda", "λ, nearest points", { choices: LAMBDAS })}
          {field("layout", "Places", { choices: LAYOUTS })}
          {field("times", "Times", { choices: TIME_PATTERNS })}
          {field("dayFrom", "Day from, hour", { hint: 0 })}
          {field("dayTo", "Day to, hour", { hint: 24 })}
          {field("parcelWindow", "Pickup window, min", { hint: "all day" })}
          {field("seed", "Seed")}
        </div>
      ) : (
        <div class="fields">
          {field("fleet", "--vehicles", { hint: "all" })}
          {field("start", "--start", { hint: "lat,lon", isText: true })}
          {field("metric", "--metric", optional(METRIC_NAMES))}
          {field("decimal", "--decimal", optional(["point", "comma"]))}
          {field("dateOrder", "--date-order", optional(["dmy", "mdy"]))}
          {field("timeUnit", "--time-unit", optional(TIME_UNITS))}
          {field("encoding", "--encoding", { hint: "windows-1252", isText: true })}
          {field("columns", "--column", { hint: "id=Nr; time=Zeit", isText: true })}
        </div>
      )}
      <Picture draw={histogram} />
      <details>
        <summary>Fares and rules</summary>
        <div class="fields">
          {field("passengerBase", "Ride base fare", { hint: fares.passengerBase })}
          {field("passengerPerKm", "Ride fare per km", { hint: fares.passengerPerKm })}
          {field("parcelBase", "Parcel base fare", { hint: fares.parcelBase })}
          {field("parcelPerKm", "Parcel fare per km", { hint: fares.parcelPerKm })}
          {field("costPerKm", "Cost per km", { hint: fares.costPerKm })}
          {field("fixedCost", "Cost per vehicle", { hint: vehicles[0]?.fixedCost })}
          {field("speed", "Speed, km/h", { hint: travel.speed })}
          {field("maxDuration", "Longest shift, min", { hint: vehicles[0]?.maxDuration })}
          {field("capacity", "Capacity", { hint: vehicles[0]?.capacity ?? "no limit" })}
        </div>
      </details>
      <label class="drop">
        <strong>Open files</strong> or drop them here
        <small>md, JSON, CSV, xlsx, xls, ods. Nothing is uploaded.</small>
        <input
          type="file"
          multiple
          onChange={({ currentTarget }) => {
            onOpen([...(currentTarget.files ?? [])]);
            currentTarget.value = "";
          }}
        />
      </label>
      {files.length > 0 && (
        <p class="files">
          <span>{files.join(", ")}</span>
          <button type="button" onClick={onClose}>
            Close
          </button>
        </p>
      )}
    </section>
  );
}
