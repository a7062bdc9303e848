import { itemise } from "@sarp/model";
import { drawConvergence, grouped } from "@sarp/plot";
import type { VNode } from "preact";
import { useCallback } from "preact/hooks";
import { isReplay, type SearchSettings } from "../state/settings.js";
import type { DayHandle } from "../state/use-day.js";
import { ComparisonCard } from "./comparison.js";
import { Picture } from "./picture.js";
import { ReplayedCard } from "./replayed.js";
import { Table } from "./table.js";

export function Cards({ day, search }: { readonly day: DayHandle; readonly search: SearchSettings }): VNode {
  const { outcome, history, pictured } = day;
  const convergence = useCallback((width: number) => drawConvergence(history, { width, height: 200 }), [history]);
  const hasParcels = pictured && pictured.scene.instance.parcels.length > 0;
  const isPlanning = !outcome?.replayed && !isReplay(search);
  return (
    <div class="cards">
      {outcome?.replayed && <ReplayedCard {...outcome.replayed} />}
      {hasParcels && isPlanning && (!day.isExample || day.search) && <ComparisonCard day={day} search={search} />}
      {outcome?.breakdown && (
        <section class="card">
          <h2>Where the profit comes from</h2>
          <Table
            rows={[...itemise(outcome.breakdown), { label: "Profit", amount: outcome.profit ?? 0 }].map(
              ({ label, amount }) => [label, grouped(amount, 2)],
            )}
          />
        </section>
      )}
      {history.filter(({ profit }) => profit !== null).length > 1 && (
        <section class="card">
          <h2>Progress</h2>
          <Picture draw={convergence} />
        </section>
      )}
    </div>
  );
}
