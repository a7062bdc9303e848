import {
  drawStudy,
  drawStudyCharts,
  type Study,
  tableOfStudy,
  writeStudyCsv,
  writeStudyJson,
  writeStudyReport,
} from "@sarp/study";
import type { VNode } from "preact";
import { useMemo } from "preact/hooks";
import { save } from "../panels/downloads.js";
import type { Studied } from "../workers/messages.js";
import { Message } from "./message.js";
import { Svg, useSize } from "./picture.js";
import { Table } from "./table.js";

const CHART = { leastWidth: 310, height: 200, gap: 16 };

const FILES: readonly (readonly [label: string, ending: string, write: (study: Study, command?: string) => string])[] =
  [
    ["Download the report", ".html", writeStudyReport],
    ["Figures, CSV", ".csv", writeStudyCsv],
    ["Figures, JSON", ".json", writeStudyJson],
    ["Charts, SVG", ".svg", drawStudy],
  ];

/** Four across, two, or one, each drawn at its own width so that text keeps its size. */
function Charts({ study }: { readonly study: Study }): VNode {
  const [ref, size] = useSize();
  const widthOf = (across: number): number => Math.floor((size.width - (across - 1) * CHART.gap) / across);
  const across = [4, 2].find((count) => widthOf(count) >= CHART.leastWidth) ?? 1;
  const width = widthOf(across);
  const charts = useMemo(() => (width > 0 ? drawStudyCharts(study, { ...CHART, width }) : []), [study, width]);
  return (
    <div
      class="charts"
      ref={ref}
      style={{ gap: `${CHART.gap}px`, gridTemplateColumns: `repeat(${across}, minmax(0, 1fr))` }}
    >
      {charts.map(({ title, svg }) => (
        <figure key={title}>
          <figcaption class="heading">{title}</figcaption>
          <Svg markup={svg} />
        </figure>
      ))}
    </div>
  );
}

function ByVolume({ study }: { readonly study: Study }): VNode {
  const { header, rows } = tableOfStudy(study);
  const cellOf = ({ mean, range }: (typeof rows)[number]["cells"][number]): VNode => (
    <>
      {mean}
      <small class="range">{range}</small>
    </>
  );
  return (
    <div class="by-volume">
      <Table header={header} rows={rows.map(({ label, cells }) => [label, ...cells.map(cellOf)])} />
      <small>
        Means of the draws, with their range in grey and as bands. The break-even fare is what a carried parcel must
        pay, on average, to add nothing.
        {study.withoutForesight && " Without foresight, a figure within its ± may be chance."}
      </small>
    </div>
  );
}

/** In the report's order: the answer, the curves, and what they rest on. */
export function Findings({ findings: study, notes, command }: Studied): VNode {
  const { name, answer, warnings, volumes, assumptions, caveats } = study;
  const madeUp = assumptions.filter(({ source }) => source === "made up").length;
  return (
    <>
      <div class="answer" role="status">
        {answer.map((sentence) => (
          <p key={sentence}>{sentence}</p>
        ))}
      </div>
      {warnings.map((warning) => (
        <p key={warning} class="warning">
          {warning}
        </p>
      ))}
      {volumes.length > 0 && (
        <>
          <p class="files-of-study">
            {FILES.map(([label, ending, write], at) => (
              <button
                key={label}
                type="button"
                class={at === 0 ? "primary" : undefined}
                onClick={() => save(new File([write(study, command)], `${name}-study${ending}`))}
              >
                {label}
              </button>
            ))}
          </p>
          <Charts study={study} />
          <ByVolume study={study} />
        </>
      )}
      <details>
        <summary>{`What is assumed: ${madeUp} of ${assumptions.length} are made up`}</summary>
        <dl class="assumptions">
          {assumptions.map(({ subject, text, source }) => (
            <div key={subject}>
              <dt>{subject}</dt>
              <dd>{text}</dd>
              <dd data-source={source}>{source}</dd>
            </div>
          ))}
        </dl>
      </details>
      <details>
        <summary>What the figures leave out</summary>
        <ul class="caveats">
          {caveats.map((caveat) => (
            <li key={caveat}>{caveat}</li>
          ))}
        </ul>
      </details>
      {notes.length > 0 && (
        <details>
          <summary>How the log was read</summary>
          <Message>{notes.join("\n")}</Message>
        </details>
      )}
    </>
  );
}
