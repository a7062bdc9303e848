import { drawHours, type Hour } from "@sarp/plot";
import type { VNode } from "preact";
import { useCallback } from "preact/hooks";
import { Picture } from "../views/picture.js";

interface Props {
  readonly hours: readonly Hour[];
  readonly period: Hour | undefined;
  readonly height: number;
  readonly onChoose: (hour: Hour | undefined) => void;
}

export function HoursView({ hours, period, height, onChoose }: Props): VNode {
  const draw = useCallback((width: number) => drawHours(hours, { width, height, period }), [hours, period, height]);
  const onClick = ({ target }: MouseEvent): void => {
    const hour = hours[Number((target as Element).closest<SVGElement>("[data-hour]")?.dataset.hour)];
    onChoose(hour === period ? undefined : hour);
  };
  return (
    // biome-ignore lint/a11y: the list of hours above does the same by keyboard
    <div class="hours" onClick={onClick}>
      <Picture draw={draw} />
    </div>
  );
}
