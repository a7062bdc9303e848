import { loadInstance, writeInstance } from "@sarp/formats";
import { generate } from "@sarp/generator";
import type { Instance } from "@sarp/model";
import { useEffect, useState } from "preact/hooks";
import { generateOptionsOf, linkOf, loadOptionsOf, type Settings } from "./settings.js";
import type { Uploads } from "./uploads.js";

export interface InstanceState {
  /** The last good one: a slip in a form or a file does not take it away. */
  readonly instance?: Instance;
  readonly notes: readonly string[];
  readonly error?: string;
}

/** The instance that the files give, or without any, the generator. */
export function useInstance(settings: Settings, { data, matrix, rules }: Uploads): InstanceState {
  const [state, setState] = useState<InstanceState>({ notes: [] });
  useEffect(() => {
    let isCurrent = true;
    const make = async (): Promise<InstanceState> => {
      if (data.length > 0) return loadInstance(data, { ...loadOptionsOf(settings), matrix, rules });
      const instance = generate(generateOptionsOf(settings));
      if (!matrix && !rules) return { instance, notes: [] };
      return loadInstance([{ name: instance.name, content: writeInstance(instance, "json").text }], { matrix, rules });
    };
    history.replaceState(null, "", location.pathname + (data.length > 0 ? "" : linkOf(settings)));
    make().then(
      (made) => isCurrent && setState(made),
      (error: Error) => isCurrent && setState(({ instance }) => ({ instance, notes: [], error: error.message })),
    );
    return () => {
      isCurrent = false;
    };
  }, [settings, data, matrix, rules]);
  return state;
}
