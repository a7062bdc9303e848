import type { ScheduledRoute } from "@sarp/model";
import { describeFocus, type Focus, type Scene, timetableOf } from "@sarp/plot";
import type { VNode } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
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
  const ref = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => {
    const box = ref.current as HTMLDivElement;
    box.scrollTop = (box.querySelector<HTMLElement>("[aria-current=true]")?.offsetTop ?? 0) - box.clientHeight / 2;
  }, [selected]);
  return (
    <section class="timetable" aria-label="Timetable">
      <div class="timeline-head">
        <h2>{describeFocus(scene, { vehicle })}</h2>
        <button type="button" aria-label="Close the timetable" onClick={() => onSelect(undefined)}>
          ×
        </button>
      </div>
      <div class="scrolls" ref={ref}>
        <table>
          <thead>
            <tr>
              {header.map((name) => (
                <th key={name} scope="col">
                  {name}
                </th>
              ))}
            </tr>
          </thead>
          <tbody>
            {rows.map(({ cells: [name, ...cells], stop }, row) => (
              <tr key={row} aria-current={stop !== undefined && keyOf({ vehicle, stop }) === keyOf(selected)}>
                <th scope="row">
                  {stop ? (
                    <button type="button" class="plain" onClick={() => onSelect({ vehicle, stop })}>
                      {name}
                    </button>
                  ) : (
                    name
                  )}
                </th>
                {cells.map((cell, column) => (
                  <td key={column}>{cell}</td>
                ))}
              </tr>
            ))}
          </tbody>
        </table>
      </div>
    </section>
  );
}
