import { zoomIdentity } from "d3-zoom";
import type { VNode } from "preact";
import type { Zoom } from "./use-zoom.js";

const FACTOR = 1.5;

export function ZoomButtons({ zoom, of }: { readonly zoom: Zoom; readonly of: string }): VNode {
  return (
    <div class="zoom">
      <button type="button" aria-label={`Zoom in on the ${of}`} onClick={() => zoom.scaleBy(FACTOR)}>
        +
      </button>
      <button type="button" aria-label={`Zoom out of the ${of}`} onClick={() => zoom.scaleBy(1 / FACTOR)}>
        −
      </button>
      <button type="button" aria-label={`Show the whole ${of}`} onClick={() => zoom.moveTo(zoomIdentity)}>
        ⌂
      </button>
    </div>
  );
}

/** The same by keys. Says whether the key was one of them. */
export function zoomByKey(zoom: Zoom, key: string): boolean {
  if (key === "0") zoom.moveTo(zoomIdentity);
  else if ("+=-".includes(key)) zoom.scaleBy(key === "-" ? 1 / FACTOR : FACTOR);
  else return false;
  return true;
}
