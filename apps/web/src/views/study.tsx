import { counted, grouped } from "@sarp/plot";
import { STUDY_DEFAULTS, type StudyProgress } from "@sarp/study";
import type { VNode } from "preact";
import { controlsFor } from "../panels/field.js";
import type { DayHandle } from "../state/use-day.js";
import type { InputsHandle } from "../state/use-inputs.js";
import { Findings } from "./findings.js";
import { Message } from "./message.js";
import { Progress } from "./progress.js";

interface Props {
  readonly inputs: InputsHandle;
  readonly day: DayHandle;
}

function doing(progress: StudyProgress | undefined): string {
  if (!progress) return "Reading the log";
  const { phase, rowsDone, rowsPlanned, replaysDone, replaysPlanned } = progress;
  if (phase !== "parcels") return phase === "fleet" ? "Sizing the fleet" : "Planning the rides alone";
  return rowsDone === rowsPlanned && replaysPlanned > 0
    ? `Replaying without foresight: ${grouped(replaysDone)} of ${counted(replaysPlanned, "day")} replayed`
    : `Adding parcels: ${grouped(rowsDone)} of ${counted(rowsPlanned, "day")} planned`;
}

function StudySettings({ inputs, day }: Props): VNode {
  const { field, tick } = controlsFor(inputs.settings, inputs.change);
  const { draws, seed, spare, parcelHours, dueWithin, vanCapacity } = STUDY_DEFAULTS;
  const { capacity, passengerServiceTime, parcelServiceTime } = STUDY_DEFAULTS;
  const { parcels = 0, vehicles = 0 } = day.reading?.log ?? {};
  // A setting that does not apply stays in sight while it is filled, so that it can be cleared.
  const unless = (isIdle: boolean, ...[name, look]: Parameters<typeof field>): VNode | false =>
    (!isIdle || inputs.settings[name] !== "") && field(name, look);
  return (
    <details>
      <summary>Settings of the study</summary>
      <fieldset class="fields" disabled={day.work === "studying"}>
        {field("studyVolumes", { hint: "such as 50 100 200", isText: true })}
        {field("studyDraws", { hint: draws })}
        {field("studyVehicles", { hint: vehicles || "auto" })}
        {unless(vehicles > 0, "studySpare", { hint: spare })}
        {unless(parcels > 0, "studyParcelKm", { hint: "as the rides" })}
        {unless(parcels > 0, "studyFrom", { hint: parcelHours.earliest / 60 })}
        {unless(parcels > 0, "studyTo", { hint: parcelHours.latest / 60 })}
        {unless(parcels > 0, "studyDueWithin", { hint: dueWithin })}
        {field("studyVanCapacity", { hint: parcels > 0 ? "auto" : vanCapacity })}
        {field("studyCurrency", { hint: "$", isText: true })}
        {field("studySeconds", { hint: "no limit" })}
        {field("studySeed", { hint: seed })}
        <div class="wide">{tick("studyNoReplay")}</div>
        <small class="wide">
          It also follows “Rules”, “Fares and costs”, “Driving and stops” and the booking times under “Replay as it
          happens”. Where you and the files say nothing, a car holds {capacity} parcels, a ride's stop takes{" "}
          {passengerServiceTime} min, and a parcel's {parcelServiceTime} min.
        </small>
      </fieldset>
    </details>
  );
}

/** From a log to its answer, in one press. */
export function StudyCard({ inputs, day }: Props): VNode {
  const { work, study, studyProgress, studyError } = day;
  const isRunning = work === "studying";
  const isOutdated = study !== undefined && study.settings !== inputs.settings;
  const { name, rides = 0, vehicles = 0 } = study?.findings ?? {};
  const lead = study
    ? `${name}: ${counted(rides, "ride")}${vehicles > 0 ? ` and ${counted(vehicles, "car")}` : ""}`
    : "The study plans your busiest day with and without parcels, at several volumes, and sets that against separate vans. " +
      "It leaves out bad rows, and makes up the parcels and cars that your files lack.";
  return (
    <section class="card study" aria-label="Study">
      <div class="question">
        <div>
          <h2>What would carrying parcels cost and earn?</h2>
          <p>{lead}</p>
        </div>
        <button
          type="button"
          class={study && !isOutdated ? undefined : "primary"}
          disabled={!isRunning && work !== undefined}
          onClick={() => (isRunning ? day.stop() : day.runStudy())}
        >
          {isRunning ? "Stop the study" : study ? "Run it again" : "Run the study"}
        </button>
      </div>
      {isRunning && (
        <Progress share={studyProgress?.share ?? 0}>{`${doing(studyProgress)}. Stop shows what is finished.`}</Progress>
      )}
      {studyError && <Message isError>{studyError}</Message>}
      {isOutdated && <p class="warning">The settings have changed since this answer. Run the study again.</p>}
      {study && (
        <div class={isOutdated ? "stack outdated" : "stack"}>
          <Findings {...study} />
        </div>
      )}
      <StudySettings inputs={inputs} day={day} />
    </section>
  );
}
