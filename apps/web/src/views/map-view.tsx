import type { Point } from "@sarp/model";
import { type Camera, drawMap, pickOnMap } from "@sarp/plot";
import type { VNode } from "preact";
import { useEffect, useMemo, useRef, useState } from "preact/hooks";
import type { Linked } from "./linked.js";
import { Svg, useSize } from "./picture.js";

const HOME: Camera = { zoom: 1, x: 0, y: 0 };
const MOST_ZOOM = 200;
const PIXELS_OF_A_CLICK = 5;
const PANS: Readonly<Record<string, Point>> = {
  ArrowLeft: { x: 60, y: 0 },
  ArrowRight: { x: -60, y: 0 },
  ArrowUp: { x: 0, y: 60 },
  ArrowDown: { x: 0, y: -60 },
};

export function MapView({ scene, focus, time, onPoint, onSelect }: Linked): VNode {
  const [ref, { width, height }] = useSize();
  const [camera, setCamera] = useState(HOME);
  const pointers = useRef(new Map<number, Point>());
  const dragged = useRef(0);
  useEffect(() => setCamera(HOME), [scene.instance]);
  const markup = useMemo(
    () => (width > 0 ? drawMap(scene, { width, height, camera, focus, time }) : ""),
    [scene, width, height, camera, focus, time],
  );

  const pixelOf = ({ clientX, clientY }: MouseEvent): Point => {
    const { left = 0, top = 0 } = ref.current?.getBoundingClientRect() ?? {};
    return { x: clientX - left, y: clientY - top };
  };
  const pan = ({ x, y }: Point): void => setCamera((now) => ({ ...now, x: now.x + x, y: now.y + y }));
  const zoom = (factor: number, about: Point = { x: width / 2, y: height / 2 }): void =>
    setCamera((now) => {
      const zoom = Math.min(MOST_ZOOM, now.zoom * factor);
      const [x, y, growth] = [about.x - width / 2, about.y - height / 2, zoom / now.zoom];
      return zoom <= 1 ? HOME : { zoom, x: x + (now.x - x) * growth, y: y + (now.y - y) * growth };
    });
  const pick = (event: MouseEvent): ReturnType<typeof pickOnMap> =>
    pickOnMap(scene, { width, height, camera }, pixelOf(event));

  const onPointerMove = (event: PointerEvent): void => {
    const [from, to] = [pointers.current.get(event.pointerId), pixelOf(event)];
    const other = [...pointers.current].find(([id]) => id !== event.pointerId)?.[1];
    const apart = (a: Point, b: Point): number => Math.hypot(a.x - b.x, a.y - b.y);
    if (!from) onPoint(pick(event));
    else {
      if (other) zoom(apart(to, other) / (apart(from, other) || 1), other);
      else pan({ x: to.x - from.x, y: to.y - from.y });
      dragged.current += apart(from, to);
      pointers.current.set(event.pointerId, to);
    }
  };
  const onKeyDown = (event: KeyboardEvent): void => {
    const { key } = event;
    if (event.ctrlKey || event.metaKey) return;
    if (PANS[key]) pan(PANS[key]);
    else if ("+=-".includes(key)) zoom(key === "-" ? 1 / 1.5 : 1.5);
    else if (key === "0") setCamera(HOME);
    else if (key === "Escape") onSelect(undefined);
    else return;
    event.preventDefault();
  };
  return (
    <div class="map-frame">
      <div
        ref={ref}
        class={camera.zoom > 1 ? "map zoomed" : "map"}
        role="application"
        aria-label="Map. Arrow keys move it, plus and minus zoom, and 0 resets it."
        // biome-ignore lint/a11y/noNoninteractiveTabindex: an application takes keys
        tabIndex={0}
        onKeyDown={onKeyDown}
        onWheel={(event) => {
          if (camera.zoom > 1 || event.deltaY < 0) event.preventDefault();
          zoom(Math.exp(-event.deltaY / (event.deltaMode === 0 ? 400 : 12)), pixelOf(event));
        }}
        onPointerDown={(event) => {
          event.currentTarget.setPointerCapture(event.pointerId);
          pointers.current.set(event.pointerId, pixelOf(event));
          dragged.current = 0;
        }}
        onPointerMove={onPointerMove}
        onPointerUp={(event) =>
          pointers.current.delete(event.pointerId) && dragged.current < PIXELS_OF_A_CLICK && onSelect(pick(event))
        }
        onPointerCancel={(event) => pointers.current.delete(event.pointerId)}
        onPointerLeave={() => onPoint(undefined)}
      >
        <Svg markup={markup} />
      </div>
      <div class="zoom">
        <button type="button" aria-label="Zoom in" onClick={() => zoom(1.5)}>
          +
        </button>
        <button type="button" aria-label="Zoom out" onClick={() => zoom(1 / 1.5)}>
          −
        </button>
        <button type="button" aria-label="Fit the map" onClick={() => setCamera(HOME)}>
          ⌂
        </button>
      </div>
    </div>
  );
}
