import type { StopKind } from "@sarp/model";
import { drawTimeline, type Focus, type Scene, timelineScale } from "@sarp/plot";
import type { VNode } from "preact";
import { useLayoutEffect, useMemo } from "preact/hooks";
import type { Linked } from "./linked.js";
import { Svg, useSize } from "./picture.js";

function focusAt({ target }: Event): Focus | undefined {
  const row = (target as Element).closest<SVGElement>("[data-vehicle]");
  const { kind, request } = (target as SVGElement).dataset;
  return row
    ? {
        vehicle: Number(row.dataset.vehicle),
        stop: kind ? { kind: kind as StopKind, request: Number(request) } : undefined,
      }
    : undefined;
}

/** Up and down go through the vehicles, left and right through their stops. */
function focusAfter(key: string, { tracks }: Scene, focus: Focus | undefined): Focus {
  const routes = tracks.map(({ route }) => route);
  const row = routes.findIndex(({ vehicle }) => vehicle === focus?.vehicle);
  const step = key === "ArrowDown" || key === "ArrowRight" ? 1 : -1;
  const cycle = <Item,>(items: readonly Item[], index: number): Item =>
    items[index < 0 ? 0 : (index + step + items.length) % items.length];
  if (key === "ArrowDown" || key === "ArrowUp" || row < 0) return { vehicle: cycle(routes, row).vehicle };
  const { vehicle, stops } = routes[row];
  return {
    vehicle,
    stop: cycle(
      stops,
      stops.findIndex(({ kind, request }) => kind === focus?.stop?.kind && request === focus.stop.request),
    ),
  };
}

export function TimelineView({ scene, focus, time, onPoint, onSelect }: Linked): VNode {
  const [ref, { width }] = useSize();
  const markup = useMemo(() => (width > 0 ? drawTimeline(scene, width) : ""), [scene, width]);
  const axis = useMemo(() => (width > 0 ? drawTimeline(scene, width, 0) : ""), [scene, width]);

  // Marking the drawn elements is far quicker than drawing a large timeline again.
  useLayoutEffect(() => {
    const row = ref.current?.querySelector(`[data-vehicle="${focus?.vehicle}"]`);
    const stop = row?.querySelector(`[data-kind="${focus?.stop?.kind}"][data-request="${focus?.stop?.request}"]`);
    for (const element of [row, stop]) element?.classList.add("focused");
    if (row && ref.current) {
      const [inner, outer] = [row.getBoundingClientRect(), ref.current.getBoundingClientRect()];
      if (inner.bottom < outer.top || inner.top > outer.bottom)
        ref.current.scrollTop += inner.top - (outer.top + outer.bottom) / 2;
    }
    return () => {
      for (const element of [row, stop]) element?.classList.remove("focused");
    };
  }, [markup, focus]);

  // As the day plays, a long timeline keeps the latest departures in view.
  const latestRow = time === undefined ? -1 : scene.tracks.findLastIndex(({ route }) => route.departure <= time);
  useLayoutEffect(() => {
    const box = ref.current;
    if (box && latestRow >= 0)
      box.scrollTop = (box.scrollHeight * (latestRow + 2)) / scene.tracks.length - box.clientHeight;
  }, [latestRow]);

  const onKeyDown = (event: KeyboardEvent): void => {
    if (event.key === "Escape") onSelect(undefined);
    if (!event.key.startsWith("Arrow")) return;
    event.preventDefault();
    onSelect(focusAfter(event.key, scene, focus));
  };
  return (
    <div
      ref={ref}
      class="timeline"
      role="application"
      aria-label="Timeline. Up and down choose a vehicle, left and right a stop."
      // biome-ignore lint/a11y/noNoninteractiveTabindex: an application takes keys
      tabIndex={0}
      onKeyDown={onKeyDown}
      onPointerOver={(event) => onPoint(focusAt(event))}
      onPointerLeave={() => onPoint(undefined)}
      onClick={(event) => onSelect(focusAt(event))}
    >
      <div class="axis" aria-hidden="true">
        <Svg markup={axis} />
      </div>
      <div class="rows">
        <Svg markup={markup} />
        {time !== undefined && (
          <div class="now" style={{ transform: `translateX(${timelineScale(scene, width)(time)}px)` }} />
        )}
      </div>
    </div>
  );
}
