import { layOut } from "@sarp/plot";
import type { VNode } from "preact";
import { useEffect, useMemo, useRef, useState } from "preact/hooks";
import { Downloads } from "./panels/downloads.js";
import { InstancePanel } from "./panels/instance-panel.js";
import { SolveBar } from "./panels/solve-bar.js";
import { settingsFromLink } from "./settings.js";
import { sortUploads, type Uploads } from "./uploads.js";
import { useInstance } from "./use-instance.js";
import { useSolver } from "./use-solver.js";
import { Cards } from "./views/cards.js";
import { Stage } from "./views/stage.js";
import { Summary } from "./views/summary.js";

export function App(): VNode {
  const [settings, setSettings] = useState(() => settingsFromLink(location));
  const [uploads, setUploads] = useState<Uploads>({ data: [] });
  const [refusal, setRefusal] = useState<string | undefined>(undefined);
  const { instance, notes, error } = useInstance(settings, uploads);
  const solver = useSolver(instance);
  const { routes, leftOut } = solver;
  const scene = useMemo(() => instance && layOut(instance, routes, leftOut), [instance, routes, leftOut]);

  const solvesOnArrival = useRef(true);
  useEffect(() => {
    if (uploads.plan) solver.adopt(uploads.plan);
    else if (instance && solvesOnArrival.current) solver.start("ils", {});
    if (instance) solvesOnArrival.current = false;
  }, [instance, uploads.plan]);

  const open = (files: readonly File[]): void => {
    setRefusal(undefined);
    sortUploads(files).then(
      // A matrix, rules or a plan go with the instance that is open; new data replaces everything.
      (added) => setUploads((now) => (added.data.length > 0 ? added : { ...now, ...added, data: now.data })),
      ({ message }) => setRefusal(message),
    );
  };
  useEffect(() => {
    const listening = new AbortController();
    const onDrop = (event: DragEvent): void => {
      event.preventDefault();
      open([...(event.dataTransfer?.files ?? [])]);
    };
    const onLink = (): void => {
      solvesOnArrival.current = true;
      setUploads({ data: [] });
      setSettings(settingsFromLink(location));
    };
    addEventListener("dragover", (event) => event.preventDefault(), listening);
    addEventListener("drop", onDrop, listening);
    addEventListener("hashchange", onLink, listening);
    return () => listening.abort();
  }, []);

  const problem = refusal ?? error ?? solver.error;
  return (
    <div class="app">
      <header>
        <h1>sarp</h1>
        <p>Rides on time, parcels in between, for the greatest profit.</p>
      </header>
      <main>
        <SolveBar solver={solver} disabled={!instance || error !== undefined} onError={setRefusal} />
        {problem && (
          <pre class="message error" role="alert">
            {problem}
          </pre>
        )}
        {notes.length > 0 && <pre class="message">{notes.join("\n")}</pre>}
        {scene && (
          <>
            <Summary instance={scene.instance} solving={solver} />
            <Stage scene={scene} leftOut={leftOut} />
            <Cards solving={solver} />
          </>
        )}
      </main>
      <aside>
        <InstancePanel
          settings={settings}
          instance={instance}
          uploads={uploads}
          onChange={(change) => {
            setRefusal(undefined);
            setUploads(({ plan, ...rest }) => rest);
            setSettings((now) => ({ ...now, ...change }));
          }}
          onOpen={open}
          onClose={() => setUploads({ data: [] })}
        />
        {scene && (
          <Downloads scene={scene} solving={solver} settings={settings} spec={uploads.family} onError={setRefusal} />
        )}
      </aside>
    </div>
  );
}
