import type { VNode } from "preact";
import type { InputsHandle } from "../state/use-inputs.js";
import { Svg } from "../views/picture.js";
import { LAYOUTS, TIME_PATTERNS } from "../words/labels.js";
import { type Choices, controlsFor } from "./field.js";

const LAMBDAS: Choices = [...["1", "2", "3", "5", "10", "20", "50", "100"].map((n) => [n, n] as const), ["inf", "∞"]];

export function GeneratorPanel({
  inputs,
  histogram,
}: {
  readonly inputs: InputsHandle;
  readonly histogram?: string;
}): VNode {
  const { field } = controlsFor(inputs.settings, inputs.change);
  return (
    <section class="card">
      <h2>Or make up a day</h2>
      <div class="fields">
        {field("passengers")}
        {field("parcels")}
        {field("vehicles", { hint: "n − 1", isText: true })}
        {field("lambda", { choices: LAMBDAS })}
        {field("layout", { choices: LAYOUTS })}
        {field("times", { choices: TIME_PATTERNS })}
        {field("dayFrom", { hint: 0 })}
        {field("dayTo", { hint: 24 })}
        {field("parcelWindow", { hint: "all day" })}
        {field("seed")}
      </div>
      {histogram && <Svg markup={histogram} />}
    </section>
  );
}
