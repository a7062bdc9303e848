import type { Focus, Scene } from "@sarp/plot";

/** How the views share what is pointed at, and what is selected. */
export interface Linked {
  readonly scene: Scene;
  readonly focus: Focus | undefined;
  readonly time: number | undefined;
  readonly onPoint: (focus: Focus | undefined) => void;
  readonly onSelect: (focus: Focus | undefined) => void;
}
