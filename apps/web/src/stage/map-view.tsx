import type { Point } from "@sarp/model";
import { type Camera, cameraOn, composeMap, drawMapLegend, type Focus, isLarge, pickOnMap } from "@sarp/plot";
import { type ZoomTransform, zoomIdentity } from "d3-zoom";
import type { VNode } from "preact";
import { useCallback, useEffect, useLayoutEffect, useMemo, useRef, useState } from "preact/hooks";
import { Svg, useSize } from "../views/picture.js";
import { Canvas } from "./canvas.js";
import { keyOf, type Linked } from "./linked.js";
import { Credit, StreetControls, Streets, type TileService } from "./streets.js";
import { isPinch, pixelOf, useZoom } from "./use-zoom.js";
import { ZoomButtons, zoomByKey } from "./zoom-buttons.js";

/** A large day's first view leaves out its strays, so one can zoom out beyond it. */
const [LEAST_ZOOM_IF_LARGE, MOST_ZOOM] = [0.1, 500];
const PANS: Readonly<Record<string, Point>> = {
  ArrowLeft: { x: 60, y: 0 },
  ArrowRight: { x: -60, y: 0 },
  ArrowUp: { x: 0, y: 60 },
  ArrowDown: { x: 0, y: -60 },
};

/** `children` is the caption. */
export function MapView(props: Linked & { readonly children: VNode }): VNode {
  const { scene, focus, selected, period, time, onPoint, onSelect, children } = props;
  const [ref, { width, height }] = useSize();
  // One finger scrolls the page until the map is zoomed.
  const zoom = useZoom(ref, (event, k) => event.type !== "touchstart" || isPinch(event) || k > 1);
  zoom.behaviour
    .extent([
      [0, 0],
      [width, height],
    ])
    .scaleExtent([isLarge(scene) ? LEAST_ZOOM_IF_LARGE : 1, MOST_ZOOM]);
  const [streets, setStreets] = useState<TileService | undefined>(undefined);

  // A transform scales about the top left corner, and a camera about the middle.
  const cameraOf = ({ k, x, y }: ZoomTransform): Camera | undefined =>
    k === 1 && x === 0 && y === 0
      ? undefined
      : { zoom: k, x: x + ((k - 1) * width) / 2, y: y + ((k - 1) * height) / 2 };
  const transformOf = ({ zoom: k, x, y }: Camera): ZoomTransform =>
    zoomIdentity.translate(x - ((k - 1) * width) / 2, y - ((k - 1) * height) / 2).scale(k);

  const beforeSelecting = useRef<ZoomTransform | undefined>(undefined);
  useLayoutEffect(() => {
    if (selected) {
      beforeSelecting.current ??= zoom.transform;
      zoom.moveTo(transformOf(cameraOn(scene, { width, height }, selected)));
    } else if (beforeSelecting.current) {
      zoom.moveTo(beforeSelecting.current);
      beforeSelecting.current = undefined;
    }
  }, [selected?.vehicle ?? keyOf(selected)]);
  useLayoutEffect(() => {
    beforeSelecting.current = undefined;
    zoom.moveTo(zoomIdentity);
  }, [JSON.stringify(scene.corners)]);

  const options = useMemo(
    () => ({ width, height, camera: cameraOf(zoom.transform), focus, period, time }),
    [width, height, zoom.transform, focus, period, time],
  );
  const compose = useCallback((paper: string) => composeMap(scene, { ...options, paper }), [scene, options]);
  const settled = { width, height, camera: cameraOf(zoom.settled) };
  // After the frame, since a large day's legend counts every request again.
  const [legend, setLegend] = useState("");
  useEffect(() => {
    if (width > 0) setLegend(drawMapLegend(scene, { ...settled, focus: selected, period, time }));
  }, [scene, width, height, zoom.settled, selected, period, time === undefined]);
  const pick = (event: MouseEvent): Focus | undefined => pickOnMap(scene, options, pixelOf(event));
  const onKeyDown = (event: KeyboardEvent): void => {
    const { key } = event;
    if (event.ctrlKey || event.metaKey) return;
    if (PANS[key]) zoom.panBy(PANS[key]);
    else if (!zoomByKey(zoom, key)) return;
    event.preventDefault();
  };
  return (
    <>
      <div class="map-frame">
        {scene.globe && streets && <Streets scene={scene} service={streets} frame={options} settled={settled} />}
        <div
          ref={ref}
          class={zoom.transform.k > 1 ? "map zoomed" : "map"}
          role="application"
          aria-label="Map. Arrow keys move it, plus and minus zoom, and 0 resets it."
          // biome-ignore lint/a11y/noNoninteractiveTabindex: an application takes keys
          tabIndex={0}
          onKeyDown={onKeyDown}
          onPointerMove={(event) => event.buttons === 0 && onPoint(pick(event))}
          onPointerLeave={() => onPoint(undefined)}
          onClick={(event) => onSelect(pick(event))}
        >
          <Canvas width={width} height={height} compose={compose} />
        </div>
        <ZoomButtons zoom={zoom} of="map" />
        {scene.globe && streets && <Credit {...streets} />}
      </div>
      {children}
      <div class="legend">
        <Svg markup={legend} />
      </div>
      {scene.globe && <StreetControls service={streets} onChange={setStreets} />}
    </>
  );
}
