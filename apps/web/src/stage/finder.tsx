import type { Stop } from "@sarp/model";
import { describeFocus, type Focus, type Scene } from "@sarp/plot";
import type { VNode } from "preact";
import { useMemo, useState } from "preact/hooks";
import { keyOf } from "./linked.js";

const MOST_FOUND = 8;

interface Found {
  readonly name: string;
  /** Absent for a vehicle that the plan does not use. */
  readonly focus?: Focus;
}

/** A request with the vehicle that serves it, if one does. */
export function locate({ tracks }: Scene, stop: Stop): Focus {
  const serves = ({ kind, request }: Stop): boolean => request === stop.request && kind === stop.kind;
  return { vehicle: tracks.find(({ route }) => route.stops.some(serves))?.route.vehicle, stop };
}

/** Whole ids come before those that only hold the text. */
function find(scene: Scene, text: string): Found[] {
  const { vehicles, passengers, parcels } = scene.instance;
  const wanted = text.trim().toLowerCase();
  const kinds: [string, readonly { readonly id: string }[], (index: number) => Focus | undefined][] = [
    [
      "Vehicle",
      vehicles,
      (vehicle) => (scene.tracks.some(({ route }) => route.vehicle === vehicle) ? { vehicle } : undefined),
    ],
    ["Ride", passengers, (request) => locate(scene, { kind: "passenger", request })],
    ["Parcel", parcels, (request) => locate(scene, { kind: "pickup", request })],
  ];
  const found: Found[] = [];
  for (const isWhole of wanted === "" ? [] : [true, false]) {
    for (const [noun, items, focusOf] of kinds) {
      for (let index = 0; index < items.length && found.length < MOST_FOUND; index++) {
        const id = items[index].id.toLowerCase();
        if (id.includes(wanted) && (id === wanted) === isWhole)
          found.push({ name: `${noun} ${items[index].id}`, focus: focusOf(index) });
      }
    }
  }
  return found;
}

export function Finder({
  scene,
  onSelect,
}: {
  readonly scene: Scene;
  readonly onSelect: (focus: Focus) => void;
}): VNode {
  const [text, setText] = useState("");
  const found = useMemo(() => find(scene, text), [scene, text]);
  const choose = (focus: Focus | undefined): void => {
    if (!focus) return;
    onSelect(focus);
    setText("");
  };
  return (
    <div class="finder">
      <input
        type="search"
        aria-label="Find a vehicle, ride or parcel by id"
        placeholder="Find an id"
        value={text}
        onInput={({ currentTarget }) => setText(currentTarget.value)}
        onKeyDown={({ key }) => key === "Enter" && choose(found[0]?.focus)}
      />
      {text.trim() !== "" && (
        <ul aria-label="Found">
          {found.map(({ name, focus }) => (
            <li key={name + keyOf(focus)}>
              <button type="button" class="plain" disabled={!focus} onClick={() => choose(focus)}>
                <strong>{name}</strong> <small>{focus ? describeFocus(scene, focus) : "is not used"}</small>
              </button>
            </li>
          ))}
          {found.length === 0 && <li role="status">No id holds “{text.trim()}”.</li>}
        </ul>
      )}
    </div>
  );
}
