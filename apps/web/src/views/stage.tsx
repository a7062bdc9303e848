import { describeFocus, drawLegend, type Focus, type Scene } from "@sarp/plot";
import type { LeftOut } from "@sarp/solver";
import type { VNode } from "preact";
import { useCallback, useEffect, useState } from "preact/hooks";
import type { Linked } from "./linked.js";
import { MapView } from "./map-view.js";
import { Picture } from "./picture.js";
import { Player } from "./player.js";
import { TimelineView } from "./timeline-view.js";

const keyOf = (focus: Focus | undefined): string => `${focus?.vehicle} ${focus?.stop?.kind} ${focus?.stop?.request}`;

export function Stage({ scene, leftOut }: { readonly scene: Scene; readonly leftOut: readonly LeftOut[] }): VNode {
  const [pointed, setPointed] = useState<Focus | undefined>(undefined);
  const [selected, setSelected] = useState<Focus | undefined>(undefined);
  const [time, setTime] = useState<number | undefined>(undefined);
  useEffect(() => {
    setPointed(undefined);
    setSelected(undefined);
    setTime(undefined);
  }, [scene.instance]);
  const focus = pointed ?? selected;
  const linked: Linked = {
    scene,
    focus,
    time,
    onPoint: (next) => setPointed((now) => (keyOf(now) === keyOf(next) ? now : next)),
    onSelect(next) {
      setPointed(undefined);
      setSelected((now) => (keyOf(now) === keyOf(next) ? undefined : next));
    },
  };
  const mapLegend = useCallback((width: number) => drawLegend(scene, "map", width), [scene]);
  const timelineLegend = useCallback((width: number) => drawLegend(scene, "timeline", width), [scene]);
  const hasPlan = scene.tracks.length > 0;
  return (
    <div class={hasPlan ? "stage planned" : "stage"}>
      <section class="card">
        <MapView {...linked} />
        <Picture draw={mapLegend} />
        <p class="focus" aria-live="polite">
          {(focus && describeFocus(scene, focus)) || "Point at or select anything, here or in the timeline."}
        </p>
      </section>
      {hasPlan && (
        <section class="card day">
          <Player day={scene.day} time={time} onTime={setTime} />
          <TimelineView {...linked} />
          <Picture draw={timelineLegend} />
          {leftOut.length > 0 && (
            <ul class="left-out" aria-label="Parcels left out">
              {leftOut.map(({ request, id, message }) => (
                <li key={request}>
                  <button type="button" onClick={() => linked.onSelect({ stop: { kind: "pickup", request } })}>
                    <strong>Parcel {id}</strong> is left out, {message}
                  </button>
                </li>
              ))}
            </ul>
          )}
        </section>
      )}
    </div>
  );
}
