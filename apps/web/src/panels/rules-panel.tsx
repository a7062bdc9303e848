import { CARRIAGE_RULES, DEFAULTS } from "@sarp/model";
import type { VNode } from "preact";
import type { Day } from "../state/day.js";
import type { InputsHandle } from "../state/use-inputs.js";
import { CARRIAGES, METRICS } from "../words/labels.js";
import { save } from "./downloads.js";
import { controlsFor } from "./field.js";
import { listsNoVehicles } from "./way-on.js";

interface Props {
  readonly inputs: InputsHandle;
  readonly day: Day;
  readonly isGenerated: boolean;
  readonly onKeep: () => void;
}

export function RulesPanel({ inputs, day, isGenerated, onKeep }: Props): VNode {
  const { field, tick } = controlsFor(inputs.settings, inputs.change);
  const instance = day.pictured?.scene.instance;
  const { fares, serviceTime } = instance ?? DEFAULTS;
  const { travel, vehicles: [vehicle] = [], carriage = "free" } = instance ?? {};
  const studied = day.isExample ? instance : undefined;
  const kept = inputs.files.find(({ role }) => role === "keep");
  const hasFleet = !isGenerated && day.reading && !listsNoVehicles(day.reading, inputs.settings);
  const own = isGenerated ? "Shared, by default" : "As the files say";
  return (
    <>
      <section class="card">
        <h2>Rules</h2>
        {field("carriage", { choices: { "": own, ...CARRIAGES } })}
        <small>In force: {CARRIAGE_RULES[carriage].summary}.</small>
        {hasFleet && field("fleet", { hint: "all that are listed" })}
        {tick("returns")}
        {tick("optionalRides")}
        {tick("requiredParcels")}
        {kept ? (
          <p class="links">
            <small>Each request of {kept.name} stays on its vehicle, until you close that file.</small>
            <button type="button" onClick={() => save(new File([kept.blob], kept.name))}>
              Download the kept plan
            </button>
          </p>
        ) : (
          <button type="button" disabled={typeof day.outcome?.profit !== "number" || day.isExample} onClick={onKeep}>
            Keep this plan's vehicles
          </button>
        )}
      </section>
      <section class="card">
        <details open={!isGenerated}>
          <summary class="heading">Fares and costs</summary>
          <div class="fields">
            {field("passengerBase", { hint: fares.passengerBase })}
            {field("passengerPerKm", { hint: fares.passengerPerKm })}
            {field("parcelBase", { hint: fares.parcelBase })}
            {field("parcelPerKm", { hint: fares.parcelPerKm })}
            {field("costPerKm", { hint: fares.costPerKm })}
            {field("fixedCost", { hint: vehicle?.fixedCost ?? 0 })}
            {!isGenerated && <small class="wide">A request that has a fare in its file pays that.</small>}
          </div>
        </details>
        <details open={!isGenerated}>
          <summary class="heading">Driving and stops</summary>
          <div class="fields">
            {field("speed", { hint: (travel ?? DEFAULTS).speed })}
            {field("maxDuration", { hint: (vehicle ?? DEFAULTS).maxDuration })}
            {field("capacity", { hint: vehicle?.capacity ?? "no limit" })}
            {field("serviceTime", { hint: serviceTime })}
            {field("passengerServiceTime", { hint: studied?.passengers[0]?.serviceTime ?? serviceTime })}
            {field("parcelServiceTime", { hint: studied?.parcels[0]?.serviceTime ?? serviceTime })}
            {!isGenerated && [
              field("detour", { hint: travel?.metric === "matrix" ? "" : (travel?.detour ?? 1) }),
              field("metric", { choices: { "": "automatic", ...METRICS } }),
            ]}
          </div>
        </details>
      </section>
    </>
  );
}
