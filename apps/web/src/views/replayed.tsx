import { counted, grouped } from "@sarp/plot";
import type { VNode } from "preact";
import type { Replayed } from "../workers/messages.js";
import { cellsOf, Table } from "./table.js";

const milliseconds = (seconds: number): string => `${grouped(1000 * seconds, 1)} ms`;

export function ReplayedCard({ rows, hindsight, decisions, interruptedAt }: Replayed): VNode {
  return (
    <section class="card replayed">
      <h2>How the day went</h2>
      <Table header={["", "As driven", ...(hindsight ? ["With hindsight"] : [])]} rows={rows.map(cellsOf)} />
      {interruptedAt === undefined && <small>{hindsight?.caveat ?? "Planning the same day with hindsight…"}</small>}
      {decisions && (
        <small>
          {`${counted(decisions.count, "decision")} took ${milliseconds(decisions.meanSeconds)} on average, and ${milliseconds(decisions.longestSeconds)} at most.`}
        </small>
      )}
    </section>
  );
}
