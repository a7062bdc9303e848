import type { ExactResult } from "@sarp/exact";
import { type InputFile, readPlan } from "@sarp/formats";
import { assertFeasible, type Instance, type ScheduledRoute } from "@sarp/model";
import type { Milestone } from "@sarp/plot";
import { explainLeftOut, type Figures, type LeftOut } from "@sarp/solver";
import { useEffect, useRef, useState } from "preact/hooks";
import { type News, type Order, startFromSource } from "./workers/messages.js";

export interface Solving {
  readonly instance?: Instance;
  readonly isRunning: boolean;
  readonly history: readonly Milestone[];
  readonly routes: readonly ScheduledRoute[];
  readonly leftOut: readonly LeftOut[];
  readonly result?: ExactResult;
  /** With passengers only; null if there is no such plan. */
  readonly baseline?: Figures | null;
  readonly error?: string;
}

export interface SolverHandle extends Solving {
  start(method: Order["method"], limits: Order["limits"]): void;
  stop(): void;
  /** Shows a plan from a file. */
  adopt(file: InputFile): void;
}

const IDLE: Solving = { isRunning: false, history: [], routes: [], leftOut: [] };

function hear(state: Solving, news: News): Solving {
  if (news.type === "failure") return { ...state, isRunning: false, error: news.message };
  if (news.type === "baseline") return { ...state, baseline: news.figures };
  if (news.type === "progress")
    return { ...state, history: [...state.history, news.milestone], routes: news.routes ?? state.routes };
  const { result, leftOut } = news;
  return {
    ...state,
    isRunning: false,
    history: [...state.history, result],
    routes: (result.partial ?? result).routes,
    result,
    leftOut,
  };
}

/** HiGHS is large, so its script is loaded when first needed. */
function proverSource(): Promise<string | undefined> {
  if (window.PROVER_SOURCE) return Promise.resolve(window.PROVER_SOURCE);
  return new Promise((resolve, reject) => {
    const script = Object.assign(document.createElement("script"), { src: "prover.js" });
    script.addEventListener("load", () => resolve(window.PROVER_SOURCE));
    script.addEventListener("error", () =>
      reject(new Error("prover.js, which the exact method needs, could not be loaded")),
    );
    document.head.append(script);
  });
}

function resultOf(instance: Instance, { name, content }: InputFile): ExactResult {
  const { profit, breakdown, unservedParcels, routes } = assertFeasible(instance, readPlan(content, name), name);
  return { status: "feasible", profit, bound: null, seconds: 0, iterations: 0, breakdown, unservedParcels, routes };
}

export function useSolver(instance: Instance | undefined): SolverHandle {
  const [state, setState] = useState(IDLE);
  const host = useRef<Worker | undefined>(undefined);
  const dismiss = (): void => {
    host.current?.terminate();
    host.current = undefined;
  };
  useEffect(() => dismiss, [instance]);
  return {
    ...(state.instance === instance ? state : IDLE),
    start(method, limits) {
      if (!instance) return;
      dismiss();
      const worker = startFromSource(HOST_SOURCE, "host");
      const onNews = (news: News): unknown => host.current === worker && setState((now) => hear(now, news));
      host.current = worker;
      setState({ ...IDLE, instance, isRunning: true });
      worker.addEventListener("message", ({ data }) => onNews(data));
      worker.addEventListener("error", ({ message }) =>
        onNews({ type: "failure", message: message ?? "the solver could not start" }),
      );
      (method === "exact" ? proverSource() : Promise.resolve(undefined)).then(
        (prover) =>
          worker.postMessage({ instance, method, limits, sources: { search: HOST_SOURCE, prover } } satisfies Order),
        ({ message }) => onNews({ type: "failure", message }),
      );
    },
    stop: () => host.current?.postMessage("stop"),
    adopt(file) {
      if (!instance) return;
      dismiss();
      try {
        const result = resultOf(instance, file);
        setState({ ...IDLE, instance, result, routes: result.routes, leftOut: explainLeftOut(instance, result) });
      } catch (error) {
        setState({ ...IDLE, instance, error: (error as Error).message });
      }
    },
  };
}
