import type { Point } from "@sarp/model";
import { select } from "d3-selection";
import { type ZoomBehavior, type ZoomTransform, zoom, zoomIdentity, zoomTransform } from "d3-zoom";
import type { RefObject } from "preact";
import { useLayoutEffect, useMemo, useState } from "preact/hooks";

export type Behaviour = ZoomBehavior<HTMLDivElement, unknown>;

export interface Zoom {
  readonly transform: ZoomTransform;
  /** As the last gesture left it. */
  readonly settled: ZoomTransform;
  readonly behaviour: Behaviour;
  moveTo(transform: ZoomTransform): void;
  scaleBy(factor: number): void;
  /** By pixels on the screen. */
  panBy(step: Point): void;
}

const PIXELS_OF_A_CLICK = 5;
/** Of a doubling, for one notch of a wheel. */
const MOST_IN_A_STEP = 0.5;

/** `isMeant` tells a gesture for the view from one that scrolls the page. */
export function useZoom(ref: RefObject<HTMLDivElement | null>, isMeant: (event: Event, k: number) => boolean): Zoom {
  const [transform, setTransform] = useState(zoomIdentity);
  const [settled, setSettled] = useState(zoomIdentity);
  const behaviour = useMemo((): Behaviour => {
    const made = zoom<HTMLDivElement, unknown>();
    return made
      .clickDistance(PIXELS_OF_A_CLICK)
      .duration(0)
      .filter(function (event) {
        return !event.button && isMeant(event, zoomTransform(this).k);
      })
      .wheelDelta(({ deltaY, deltaMode, ctrlKey }: WheelEvent) => {
        const step = -deltaY * (deltaMode === 0 ? 0.003 : 0.08) * (ctrlKey ? 6 : 1);
        return Math.max(-MOST_IN_A_STEP, Math.min(MOST_IN_A_STEP, step));
      })
      .on("zoom", (event) => setTransform(event.transform))
      .on("end", (event) => setSettled(event.transform));
  }, []);
  const area = () => select(ref.current as HTMLDivElement);
  useLayoutEffect(() => {
    area().call(behaviour).on("dblclick.zoom", null);
  }, []);
  return {
    ...{ transform, settled, behaviour },
    moveTo: (to) => behaviour.transform(area(), to),
    scaleBy: (factor) => behaviour.scaleBy(area(), factor),
    panBy: ({ x, y }) => behaviour.translateBy(area(), x / transform.k, y / transform.k),
  };
}

export const isPinch = (event: Event): boolean => "touches" in event && (event as TouchEvent).touches.length > 1;

export function pixelOf({ clientX, clientY, currentTarget }: MouseEvent): Point {
  const { left, top } = (currentTarget as Element).getBoundingClientRect();
  return { x: clientX - left, y: clientY - top };
}
