import { countLeftOut, type Focus, grouped, type Scene } from "@sarp/plot";
import type { VNode } from "preact";
import { useState } from "preact/hooks";

const LISTED_AT_ONCE = 50;

export function LeftOut({
  scene,
  onSelect,
}: {
  readonly scene: Scene;
  readonly onSelect: (focus: Focus) => void;
}): VNode {
  const [most, setMost] = useState(LISTED_AT_ONCE);
  const { unserved } = scene;
  const title = scene.isReplay ? "Refused" : "Left out";
  return (
    <section class="card left-out">
      <h2>
        {title} <small>{countLeftOut(scene).join(" · ")}</small>
      </h2>
      <ul aria-label={title}>
        {unserved.slice(0, most).map(({ stop, text }) => (
          <li key={`${stop.kind} ${stop.request}`}>
            <button type="button" class="plain" onClick={() => onSelect({ stop })}>
              {text}
            </button>
          </li>
        ))}
        {unserved.length > most && (
          <li>
            <button type="button" class="plain" onClick={() => setMost(most + LISTED_AT_ONCE)}>
              <strong>Show more of the other {grouped(unserved.length - most)}</strong>
            </button>
          </li>
        )}
      </ul>
    </section>
  );
}
