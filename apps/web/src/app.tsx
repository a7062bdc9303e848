import type { VNode } from "preact";
import { useEffect, useMemo, useState } from "preact/hooks";
import { Downloads, save } from "./panels/downloads.js";
import { GeneratorPanel } from "./panels/generator-panel.js";
import { LogPanel } from "./panels/log-panel.js";
import { OpenPanel } from "./panels/open-panel.js";
import { RulesPanel } from "./panels/rules-panel.js";
import { SolveBar } from "./panels/solve-bar.js";
import { canBeStudied } from "./panels/way-on.js";
import { Stage } from "./stage/stage.js";
import { isData, openFile } from "./state/files.js";
import { writeLink } from "./state/link.js";
import { useDay } from "./state/use-day.js";
import { useInputs } from "./state/use-inputs.js";
import { Cards } from "./views/cards.js";
import { Message } from "./views/message.js";
import { StudyCard } from "./views/study.js";
import { Summary } from "./views/summary.js";
import type { Download } from "./workers/messages.js";

export function App(): VNode {
  const inputs = useInputs();
  const { files, settings, search, awaited, notice } = inputs;
  const day = useDay(inputs);
  const { pictured, reading } = day;
  const [refusal, setRefusal] = useState<string | undefined>(undefined);
  const refuse = ({ message }: Error): void => setRefusal(message);
  useEffect(() => setRefusal(undefined), [files, settings, day.search]);

  const isGenerated = !files.some(isData) && awaited.length === 0;
  useEffect(() => {
    if (awaited.length > 0) return;
    const link = files.length === 0 ? writeLink({ settings, search, files }, true) : "";
    history.replaceState(null, "", location.pathname + link);
  }, [files, settings, search]);

  const download = (what: Download): void => {
    setRefusal(undefined);
    day.write(what).then(save, refuse);
  };
  const keepPlan = (): Promise<void> =>
    day
      .write({ of: "plan" })
      .then(async (file) => inputs.add([{ ...(await openFile(file)), role: "keep" }]))
      .catch(refuse);
  const stage = useMemo(() => pictured && <Stage {...pictured} isAboutParcels={day.isExample ?? false} />, [pictured]);
  const hasTables = !isGenerated && (day.previews.length > 0 || reading?.error !== undefined);
  const notes = !hasTables && reading?.notes.join("\n");
  const solveBar = <SolveBar inputs={inputs} day={day} isGenerated={isGenerated} />;
  return (
    <div class="app">
      <header>
        <h1>sarp</h1>
        <p>Rides on time, parcels in between, for the greatest profit.</p>
      </header>
      <OpenPanel inputs={inputs} lacksPlaces={reading?.needs.includes("places") ?? false} onError={refuse} />
      <main aria-busy={day.work !== undefined}>
        {awaited.length > 0 && (
          <Message>{`This link holds settings, but no files. Open ${awaited.map(({ name }) => name).join(" and ")} to see its plan.`}</Message>
        )}
        {notice && <Message>{notice}</Message>}
        {hasTables && reading && canBeStudied(reading) && <StudyCard inputs={inputs} day={day} />}
        {hasTables && <LogPanel inputs={inputs} day={day} onDownload={download} />}
        {notes && <Message>{notes}</Message>}
        {!hasTables && reading?.error && <Message isError>{reading.error}</Message>}
        {day.isExample ? (
          <div class="example">
            <h2>One of the study's days</h2>
            <small>
              At the volume that the answer speaks of. Select an hour, a vehicle or a parcel, or press Play. Solve plans
              this day afresh.
            </small>
          </div>
        ) : (
          solveBar
        )}
        {day.error && <Message isError>{day.error}</Message>}
        <Summary day={day} />
        {stage && <div class={day.isOutdated ? "outdated" : undefined}>{stage}</div>}
        {day.isExample && solveBar}
        <Cards day={day} search={search} />
      </main>
      <aside>
        {isGenerated && <GeneratorPanel inputs={inputs} histogram={reading?.histogram} />}
        <RulesPanel inputs={inputs} day={day} isGenerated={isGenerated} onKeep={keepPlan} />
        <Downloads day={day} files={files} onDownload={download} />
      </aside>
      {refusal && (
        <div class="toast">
          <Message isError>{refusal}</Message>
          <button type="button" onClick={() => setRefusal(undefined)}>
            Dismiss
          </button>
        </div>
      )}
    </div>
  );
}
