import type { Instance } from "@sarp/model";
import type { VNode } from "preact";
import type { Solving } from "../use-solver.js";

export const amount = (value: number, digits = 2): string =>
  (Math.abs(value) < 0.5 * 10 ** -digits ? 0 : value).toLocaleString("en", {
    minimumFractionDigits: digits,
    maximumFractionDigits: digits,
  });

export function Summary({ instance, solving }: { readonly instance: Instance; readonly solving: Solving }): VNode {
  const { isRunning, history, result, routes } = solving;
  const { profit = null, bound = null, seconds = 0 } = result ?? history.at(-1) ?? {};
  const served = (kind: string, all: readonly unknown[]): string =>
    routes.length === 0
      ? `${all.length}`
      : `${routes.flatMap(({ stops }) => stops).filter((stop) => stop.kind === kind).length} of ${all.length}`;
  const status = isRunning ? "solving" : (result?.status ?? "not solved");
  const facts = {
    Profit: profit === null ? "–" : amount(profit),
    Status: seconds > 0 ? `${status}, ${amount(seconds, 1)} s` : status,
    ...(bound !== null && { Bound: amount(bound) }),
    ...(bound !== null && profit && { Gap: `${amount((100 * (bound - profit)) / Math.abs(profit))}%` }),
    Passengers: served("passenger", instance.passengers),
    Parcels: served("pickup", instance.parcels),
    Vehicles: `${routes.length === 0 ? "" : `${routes.length} of `}${instance.vehicles.length}`,
  };
  const left = result?.partial?.unservedPassengers.map((request) => instance.passengers[request].id);
  const why = result?.causes?.map(({ message }) => message) ?? [
    result?.stoppedBy === "time-limit"
      ? "The time ran out before a plan served every passenger. One may exist."
      : "No plan that serves every passenger was found, though one may exist.",
  ];
  return (
    <section class="summary" aria-busy={isRunning}>
      <h2>{instance.name}</h2>
      <dl>
        {Object.entries(facts).map(([name, value]) => (
          <div key={name}>
            <dt>{name}</dt>
            <dd data-fact={name}>{value}</dd>
          </div>
        ))}
      </dl>
      {left && (
        <pre class="message error" role="alert">
          {[...why, `This is a partial plan. Passengers left out: ${left.join(", ")}`].join("\n")}
        </pre>
      )}
      {result?.reason && <p class="message">Not proved: {result.reason}</p>}
    </section>
  );
}
