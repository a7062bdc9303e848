import type { Carriage } from "@sarp/model";
import { useEffect, useLayoutEffect, useMemo, useState } from "preact/hooks";
import type { Download, News, Scripts } from "../workers/messages.js";
import { type Day, hear, NO_DAY, withoutPlan } from "./day.js";
import { Host, scriptOf } from "./host.js";
import type { SearchSettings } from "./settings.js";
import type { InputsHandle } from "./use-inputs.js";

/** So that a number is not read digit by digit as it is typed. */
const MILLISECONDS_TO_SETTLE = 200;

export interface Actions {
  solve(search: SearchSettings): void;
  compare(search: SearchSettings, carriages: readonly Carriage[]): void;
  runStudy(): void;
  stop(): void;
  write(download: Download): Promise<File>;
}

export type DayHandle = Day & Actions;

async function scriptsFor({ method, threads }: SearchSettings): Promise<Scripts> {
  return {
    search: threads === "" ? undefined : await scriptOf("host"),
    prover: method === "exact" ? await scriptOf("prover") : undefined,
  };
}

function connect(update: (change: (day: Day) => Day) => void): { host: Host; actions: Actions } {
  const writing: ((news: Extract<News, { type: "file" }>) => void)[] = [];
  const host = new Host((news) => {
    if (news.type === "file") writing[news.ticket](news);
    else update((day) => hear(day, news));
  });
  const actions: Actions = {
    solve(search) {
      update((day) => ({ ...withoutPlan(day), work: "solving", search }));
      host.order({ type: "solve", search }, scriptsFor(search));
    },
    compare(search, carriages) {
      update((day) => ({ ...day, work: "comparing", policy: 1, error: undefined }));
      host.order({ type: "compare", search, carriages }, scriptsFor(search));
    },
    runStudy() {
      update((day) => ({ ...withoutPlan(day), work: "studying", study: undefined }));
      host.order(
        { type: "study", cores: navigator.hardwareConcurrency || 1 },
        scriptOf("host").then((search) => ({ search })),
      );
    },
    stop: () => host.order({ type: "stop" }),
    write: (download) =>
      new Promise((resolve, reject) => {
        const ticket = writing.push(({ file, error }) => (file ? resolve(file) : reject(new Error(error)))) - 1;
        host.order({ type: "write", download, ticket });
      }),
  };
  return { host, actions };
}

/** Has the worker read the inputs whenever they change. */
export function useDay({ files, settings, link, awaited }: InputsHandle): DayHandle {
  const [day, setDay] = useState(NO_DAY);
  const { host, actions } = useMemo(() => connect(setDay), []);
  const isWaiting = awaited.length > 0;
  useLayoutEffect(() => {
    host.interrupt();
    if (isWaiting) return setDay(NO_DAY);
    const unread = { instance: undefined, bare: undefined, isExample: false, isOutdated: true };
    setDay((now) => ({ ...withoutPlan(now), ...unread, settings, work: "reading" }));
    const read = (): void => host.order({ type: "read", files, settings, plan: link?.plan });
    const timer = setTimeout(read, link ? 0 : MILLISECONDS_TO_SETTLE);
    return () => clearTimeout(timer);
  }, [files, settings, link]);
  useLayoutEffect(() => setDay((now) => ({ ...now, study: undefined })), [files]);
  useEffect(() => {
    if (link && day.bare && !day.isExample && !link.plan && !files.some(({ role }) => role === "plan"))
      actions.solve(link.search);
  }, [day.bare]);
  return { ...day, ...actions };
}
