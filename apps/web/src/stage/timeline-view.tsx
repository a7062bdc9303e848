import type { TimeWindow } from "@sarp/model";
import {
  composeTimeline,
  counted,
  drawLegend,
  type Focus,
  fitTimeline,
  formatPeriod,
  pickOnTimeline,
  type Scene,
  timelineScale,
} from "@sarp/plot";
import { type ZoomTransform, zoomIdentity } from "d3-zoom";
import type { VNode } from "preact";
import { useCallback, useLayoutEffect, useMemo, useRef, useState } from "preact/hooks";
import { Picture, useSize } from "../views/picture.js";
import { Canvas } from "./canvas.js";
import type { Linked } from "./linked.js";
import { isPinch, pixelOf, useZoom } from "./use-zoom.js";
import { ZoomButtons, zoomByKey } from "./zoom-buttons.js";

interface Props extends Linked {
  /** What it shows while nothing is chosen. */
  readonly opening: TimeWindow;
}

/** With more vehicles, only those at work in the hours shown have a row. */
export const MOST_STEADY_ROWS = 40;
const [ROOM, LEAST_ROW_HEIGHT] = [340, 22];
const FEWEST_MINUTES = 10;

/** Up and down go through the vehicles, left and right through their stops. */
function focusAfter(key: string, { tracks }: Scene, focus: Focus | undefined): Focus {
  const routes = tracks.map(({ route }) => route);
  const row = routes.findIndex(({ vehicle }) => vehicle === focus?.vehicle);
  const step = key === "ArrowDown" || key === "ArrowRight" ? 1 : -1;
  const cycle = <Item,>(items: readonly Item[], index: number): Item =>
    items[index < 0 ? 0 : (index + step + items.length) % items.length];
  if (key === "ArrowDown" || key === "ArrowUp" || row < 0) return { vehicle: cycle(routes, row).vehicle };
  const { vehicle, stops } = routes[row];
  const at = stops.findIndex(({ kind, request }) => kind === focus?.stop?.kind && request === focus.stop.request);
  return { vehicle, stop: cycle(stops, at) };
}

/** Late in the day the first rows are shifts about to end, and nearly blank. The last hour has only such. */
function firstLasting(rows: Scene["tracks"], { latest }: TimeWindow): number {
  return Math.max(
    0,
    rows.findIndex(({ route }) => route.end >= latest),
  );
}

export function TimelineView({ scene, focus, selected, period, time, opening, onPoint, onSelect }: Props): VNode {
  const { day, tracks } = scene;
  const [ref, { width, height }] = useSize();
  const [scroll, setScroll] = useState(0);
  // The wheel and one finger scroll the rows.
  const zoom = useZoom(ref, (event) => event.type === "mousedown" || isPinch(event) || (event as WheelEvent).ctrlKey);
  const x = useMemo(() => timelineScale(scene, width), [scene, width]);
  const [left, right, minutes] = [x(day.earliest), x(day.latest), day.latest - day.earliest];
  const area: [[number, number], [number, number]] = [
    [left, 0],
    [right, 1],
  ];
  zoom.behaviour
    .extent(area)
    .translateExtent(area)
    .scaleExtent([1, minutes / FEWEST_MINUTES]);
  const rangeOf = (transform: ZoomTransform): TimeWindow => {
    const minuteAt = (pixel: number): number =>
      day.earliest + (minutes * (transform.invertX(pixel) - left)) / (right - left);
    return { earliest: minuteAt(left), latest: minuteAt(right) };
  };
  const show = ({ earliest, latest }: TimeWindow): void => {
    const k = Math.max(1, minutes / (latest - earliest));
    const first = Math.max(day.earliest, Math.min(earliest, day.latest - minutes / k));
    zoom.moveTo(zoomIdentity.translate(left - k * x(first), 0).scale(k));
  };

  const isCrowded = tracks.length > MOST_STEADY_ROWS;
  const route = isCrowded ? tracks.find((track) => track.route.vehicle === selected?.vehicle)?.route : undefined;
  const wanted = route ? { earliest: route.departure - 15, latest: route.end + 15 } : (period ?? opening);
  /** The view that is being left, until the rows of the wanted one are there. */
  const leaving = useRef<ZoomTransform | undefined>(undefined);
  useLayoutEffect(() => {
    leaving.current = zoom.settled;
    show(wanted);
  }, [wanted.earliest, wanted.latest, left, right, minutes]);
  const range = rangeOf(zoom.transform);
  const isLeftBehind = time !== undefined && (time < range.earliest - 0.01 || time > range.latest + 0.01);
  useLayoutEffect(() => {
    const length = range.latest - range.earliest;
    // A replay has nothing to show ahead.
    const past = length * (scene.isReplay ? 0.5 : 0.1);
    if (isLeftBehind && !route) show({ earliest: time - past, latest: time - past + length });
  }, [time]);

  const rows = useMemo(() => {
    const { earliest, latest } = rangeOf(zoom.settled);
    return tracks.filter(
      (track) => !isCrowded || track.route === route || (track.route.departure < latest && track.route.end > earliest),
    );
  }, [tracks, zoom.settled, route]);
  const fit = fitTimeline(isCrowded ? tracks.length : rows.length, ROOM, LEAST_ROW_HEIGHT);
  const { rowHeight } = fit;
  const fullHeight = fit.height - rowHeight * (tracks.length - rows.length);
  const shown = useMemo(() => ({ ...scene, day: range, tracks: rows }), [scene, rows, zoom.transform, width]);
  // Only a replay's rows change as the day plays.
  const horizon = scene.isReplay ? time : undefined;
  const options = useMemo(
    () => ({ width, height, rowHeight, scroll, focus, time: horizon }),
    [width, height, rowHeight, scroll, focus, horizon],
  );
  const compose = useCallback((paper: string) => composeTimeline(shown, { ...options, paper }), [shown, options]);

  // The selected row comes into view. Without one, the rows that were on top stay there as others come and go.
  const earlier = useRef(rows);
  useLayoutEffect(() => {
    const box = ref.current as HTMLDivElement;
    const row = rows.findIndex((track) => track.route.vehicle === selected?.vehicle);
    const top = earlier.current[Math.floor(scroll / rowHeight)]?.route.departure;
    const hasArrived = leaving.current !== undefined && leaving.current !== zoom.settled;
    if (hasArrived) leaving.current = undefined;
    if (row >= 0 && (row * rowHeight < box.scrollTop || (row + 2) * rowHeight > box.scrollTop + height))
      box.scrollTop = (row + 1) * rowHeight - height / 2;
    else if (row < 0 && hasArrived && isCrowded) box.scrollTop = rowHeight * firstLasting(rows, wanted);
    else if (row < 0 && scroll > 0 && rows !== earlier.current)
      box.scrollTop = rowHeight * rows.findIndex((track) => track.route.departure >= top);
    earlier.current = rows;
    setScroll(box.scrollTop);
  }, [rows, selected?.vehicle, height]);

  const pick = (event: MouseEvent): Focus | undefined => pickOnTimeline(shown, options, pixelOf(event));
  const onKeyDown = (event: KeyboardEvent): void => {
    const { key } = event;
    if (event.ctrlKey || event.metaKey) return;
    if (event.shiftKey && (key === "ArrowLeft" || key === "ArrowRight"))
      zoom.panBy({ x: key === "ArrowLeft" ? 80 : -80, y: 0 });
    else if (key.startsWith("Arrow") && rows.length > 0) onSelect(focusAfter(key, shown, selected));
    else if (!zoomByKey(zoom, key)) return;
    event.preventDefault();
  };
  const legend = useCallback((room: number) => drawLegend(scene, "timeline", room), [scene]);
  return (
    <>
      <div class="timeline-head">
        <h2>
          {width > 0 && `${counted(rows.length, "vehicle")}${isCrowded ? " at work" : ""}, ${formatPeriod(range)}`}
        </h2>
        <ZoomButtons zoom={zoom} of="timeline" />
      </div>
      <div
        ref={ref}
        class="timeline"
        style={{ "--rows": `${fit.height}px` }}
        role="application"
        aria-label="Timeline. Up and down choose a vehicle, left and right a stop; plus and minus zoom."
        // biome-ignore lint/a11y/noNoninteractiveTabindex: an application takes keys
        tabIndex={0}
        onKeyDown={onKeyDown}
        onScroll={({ currentTarget }) => setScroll(currentTarget.scrollTop)}
        onPointerMove={(event) => event.buttons === 0 && onPoint(pick(event))}
        onPointerLeave={() => onPoint(undefined)}
        onClick={(event) => onSelect(pick(event))}
      >
        <div class="rows" style={{ height: `${Math.max(fullHeight, height)}px` }}>
          <Canvas width={width} height={height} compose={compose} />
          {time !== undefined && !isLeftBehind && (
            <div class="now" style={{ transform: `translateX(${timelineScale(shown, width)(time)}px)` }} />
          )}
        </div>
      </div>
      <Picture draw={legend} />
    </>
  );
}
