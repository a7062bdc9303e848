// These functions run in the browser, so each must stand alone.
/// <reference lib="dom" />

declare global {
  interface Window {
    /** Milliseconds of each main-thread task that took 50 or more. */
    longTasks: number[];
  }
}

export type Gesture = "pan" | "zoom" | "select" | "play" | "pan the timeline" | "zoom the timeline";

export function watchTasks(): void {
  window.longTasks = [];
  new PerformanceObserver((list) =>
    window.longTasks.push(...list.getEntries().map(({ duration }) => duration)),
  ).observe({
    type: "longtask",
  });
}

/** Gives the view one event a frame, and returns the milliseconds from each painting of its canvas to the next. */
export async function drive([gesture, milliseconds]: readonly [Gesture, number]): Promise<number[]> {
  const [map, timeline] = [".map", ".timeline"].map((name) => document.querySelector(name) as HTMLElement);
  const view = gesture.endsWith("timeline") ? timeline : map;
  const context = view.querySelector("canvas")?.getContext("2d") as CanvasRenderingContext2D;
  const painted: number[] = [];
  context.clearRect = (...area) => {
    painted.push(performance.now());
    CanvasRenderingContext2D.prototype.clearRect.apply(context, area);
  };
  const { left, top, width, height } = view.getBoundingClientRect();
  const at = (step: number): MouseEventInit => ({
    ...{ bubbles: true, cancelable: true, view: window },
    clientX: left + width / 2 + 100 * Math.sin(step / 10),
    clientY: top + height / 2 + 60 * Math.sin(step / 14),
  });
  // In for 30 frames, to 60 times the size on the map, and out again.
  const turn = (step: number, notch: number): number => (step % 60 < 30 ? -notch : notch);
  const events: Record<Gesture, (step: number) => unknown> = {
    pan: (step) => window.dispatchEvent(new MouseEvent("mousemove", at(step))),
    "pan the timeline": (step) => events.pan(step),
    zoom: (step) => map.dispatchEvent(new WheelEvent("wheel", { ...at(0), deltaY: turn(step, 66) })),
    "zoom the timeline": (step) =>
      timeline.dispatchEvent(new WheelEvent("wheel", { ...at(0), ctrlKey: true, deltaY: turn(step, 4) })),
    select: () => timeline.dispatchEvent(new KeyboardEvent("keydown", { key: "ArrowDown", bubbles: true })),
    play: () => "it moves by itself",
  };
  const isDragged = gesture.startsWith("pan");
  if (isDragged) view.dispatchEvent(new MouseEvent("mousedown", at(0)));
  for (let [step, end] = [0, performance.now() + milliseconds]; performance.now() < end; step++) {
    await new Promise(requestAnimationFrame);
    events[gesture](step);
  }
  if (isDragged) window.dispatchEvent(new MouseEvent("mouseup", at(0)));
  return painted.slice(1).map((time, index) => time - painted[index]);
}

/** Presses Stop. Returns the milliseconds until the final figures stand on the page, and until the plan is drawn. */
export async function stop(): Promise<number[]> {
  const began = performance.now();
  const until = async (holds: () => unknown): Promise<number> => {
    while (!holds()) await new Promise(requestAnimationFrame);
    return performance.now() - began;
  };
  document.querySelector<HTMLElement>(".solve [type=submit]")?.click();
  const figures = await until(() => !document.querySelector("[data-fact=Status]")?.textContent?.startsWith("solving"));
  return [figures, await until(() => document.querySelector("main[aria-busy=false]"))];
}
