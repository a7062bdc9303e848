import type { TimeWindow } from "@sarp/model";
import type { Focus, Scene } from "@sarp/plot";

/** What the map and the timeline share. */
export interface Linked {
  readonly scene: Scene;
  /** To be drawn in full. */
  readonly focus: Focus | undefined;
  readonly selected: Focus | undefined;
  readonly period: TimeWindow | undefined;
  readonly time: number | undefined;
  readonly onPoint: (focus: Focus | undefined) => void;
  readonly onSelect: (focus: Focus | undefined) => void;
}

export const keyOf = (focus: Focus | undefined): string =>
  `${focus?.vehicle} ${focus?.stop?.kind} ${focus?.stop?.request}`;
