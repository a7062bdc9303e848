import type { Shape } from "@sarp/plot";
import type { VNode } from "preact";
import { useEffect, useLayoutEffect, useRef, useState } from "preact/hooks";
import { paint } from "./paint.js";

interface Props {
  readonly width: number;
  readonly height: number;
  /** Is called again only when it is another function. */
  readonly compose: (paper: string) => Shape;
}

/** More shows nothing finer, and costs frames. */
const MOST_PIXEL_RATIO = 2;

/** Paints at most once a frame, however many changes come in it. */
export function Canvas(props: Props): VNode {
  const ref = useRef<HTMLCanvasElement>(null);
  const due = useRef<Props | undefined>(undefined);
  const isWatching = useRef(false);
  const [scheme, setScheme] = useState(0);
  useEffect(() => {
    const listening = new AbortController();
    matchMedia("(prefers-color-scheme: dark)").addEventListener("change", () => setScheme((n) => n + 1), listening);
    return () => listening.abort();
  }, []);
  // It asks for one more frame than it needs. Changes that come from frames would else be painted every other one.
  const onFrame = (): void => {
    const latest = due.current;
    due.current = undefined;
    isWatching.current = latest !== undefined;
    if (!latest) return;
    requestAnimationFrame(onFrame);
    if (ref.current && latest.width > 0 && latest.height > 0) repaint(ref.current, latest);
  };
  useLayoutEffect(() => {
    if (!isWatching.current) requestAnimationFrame(onFrame);
    [due.current, isWatching.current] = [props, true];
  }, [props.compose, props.width, props.height, scheme]);
  return <canvas ref={ref} style={{ width: `${props.width}px`, height: `${props.height}px` }} />;
}

function repaint(canvas: HTMLCanvasElement, { width, height, compose }: Props): void {
  const ratio = Math.min(MOST_PIXEL_RATIO, devicePixelRatio);
  const pixels = { width: Math.round(ratio * width), height: Math.round(ratio * height) };
  if (canvas.width !== pixels.width || canvas.height !== pixels.height) Object.assign(canvas, pixels);
  const context = canvas.getContext("2d") as CanvasRenderingContext2D;
  const style = getComputedStyle(canvas);
  context.setTransform(ratio, 0, 0, ratio, 0, 0);
  context.clearRect(0, 0, width, height);
  paint(context, compose(style.getPropertyValue("--card")), style.color);
}
