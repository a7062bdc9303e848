import type { VNode } from "preact";
import { useState } from "preact/hooks";
import { numberIn } from "../settings.js";
import type { SolverHandle } from "../use-solver.js";
import { METHODS, type Order } from "../workers/messages.js";
import { Field } from "./field.js";

interface Props {
  readonly solver: SolverHandle;
  readonly disabled: boolean;
  readonly onError: (message: undefined) => void;
}

const LIMITS = [
  ["timeLimit", "Seconds", "auto"],
  ["iterations", "Iterations", "auto"],
  ["seed", "Search seed", "1"],
  ["threads", "Threads", "1"],
] as const;

export function SolveBar({ solver, disabled, onError }: Props): VNode {
  const [method, setMethod] = useState<Order["method"]>("ils");
  const [typed, setTyped] = useState({ timeLimit: "", iterations: "", seed: "", threads: "" });
  const submit = (event: Event): void => {
    event.preventDefault();
    onError(undefined);
    if (solver.isRunning) solver.stop();
    else solver.start(method, Object.fromEntries(LIMITS.map(([key, label]) => [key, numberIn(typed[key], label)])));
  };
  return (
    <form class="card solve" onSubmit={submit}>
      <Field
        label="Method"
        value={method}
        choices={METHODS}
        onChange={(value) => setMethod(value as Order["method"])}
      />
      {LIMITS.map(([key, label, hint]) => (
        <Field
          key={key}
          label={label}
          hint={hint}
          value={typed[key]}
          onChange={(value) => setTyped((now) => ({ ...now, [key]: value }))}
        />
      ))}
      <button type="submit" class="primary" disabled={disabled && !solver.isRunning}>
        {solver.isRunning ? "Stop" : "Solve"}
      </button>
    </form>
  );
}
