import type { ScheduledRoute } from "@sarp/model";
import { describeFocus, type Focus, type Scene, timetableOf } from "@sarp/plot";
import type { VNode } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import { Table } from "../views/table.js";
import { keyOf } from "./linked.js";

interface Props {
  readonly scene: Scene;
  readonly route: ScheduledRoute;
  readonly selected: Focus;
  readonly onSelect: (focus: Focus | undefined) => void;
}

export function Timetable({ scene, route, selected, onSelect }: Props): VNode {
  const { vehicle } = route;
  const { header, rows } = timetableOf(scene, route);
  const current = rows.findIndex(({ stop }) => stop && keyOf({ vehicle, stop }) === keyOf(selected));
  const cells = rows.map(({ cells: [name, ...others], stop }) => [
    stop ? (
      <button key={name} type="button" class="plain" onClick={() => onSelect({ vehicle, stop })}>
        {name}
      </button>
    ) : (
      name
    ),
    ...others,
  ]);
  const ref = useRef<HTMLElement>(null);
  useLayoutEffect(() => {
    const box = ref.current?.querySelector(".scrolls") as HTMLElement;
    box.scrollTop = (box.querySelector<HTMLElement>("[aria-current]")?.offsetTop ?? 0) - box.clientHeight / 2;
  }, [selected]);
  return (
    <section class="timetable" aria-label="Timetable" ref={ref}>
      <div class="timeline-head">
        <h2>{describeFocus(scene, { vehicle })}</h2>
        <button type="button" aria-label="Close the timetable" onClick={() => onSelect(undefined)}>
          ×
        </button>
      </div>
      <Table header={header} rows={cells} current={current} />
    </section>
  );
}
