import { useEffect, useRef, useState } from "preact/hooks";
import { isData, type NamedFile, type OpenFile, type Role, withFiles } from "./files.js";
import { type Link, readLink } from "./link.js";
import { FILE_SETTINGS, type SearchSettings, type Settings } from "./settings.js";

/** All that the user has given. */
export interface Inputs {
  readonly files: readonly OpenFile[];
  readonly settings: Settings;
  readonly search: SearchSettings;
  /** The link that the page was opened by, until the user changes something. Its plan is shown unasked. */
  readonly link?: Link;
  /** Says which files the last ones took the place of. */
  readonly notice?: string;
}

export interface InputsHandle extends Inputs {
  /** The files that a link names, while fewer are open. */
  readonly awaited: readonly NamedFile[];
  add(files: readonly OpenFile[]): void;
  close(file: OpenFile): void;
  takeAs(file: OpenFile, role: Role): void;
  change(settings: Partial<Settings>): void;
  changeSearch(search: Partial<SearchSettings>): void;
}

function fromAddress(): Inputs {
  const link = readLink(location);
  return { files: [], settings: link.settings, search: link.search, link };
}

const awaitedBy = ({ link, files }: Inputs): readonly NamedFile[] =>
  link && files.length < link.files.length ? link.files : [];

/** The settings for reading belong to the first table, and go when it does. */
function having(inputs: Inputs, files: readonly OpenFile[], notice?: string): Inputs {
  const isSameData = inputs.files.find(isData)?.name === files.find(isData)?.name;
  const settings = isSameData ? inputs.settings : { ...inputs.settings, ...FILE_SETTINGS };
  return { files, settings, search: inputs.search, notice };
}

function adding(inputs: Inputs, added: readonly OpenFile[]): Inputs {
  const awaited = awaitedBy(inputs);
  const placeOf = ({ name }: NamedFile): number => awaited.findIndex((file) => file.name === name);
  if (awaited.length > 0 && !added.some((file) => file.isExample && placeOf(file) < 0)) {
    const named = added.map((file) => ({ ...file, role: awaited[placeOf(file)]?.role ?? file.role }));
    return { ...inputs, files: withFiles(inputs.files, named).sort((a, b) => placeOf(a) - placeOf(b)) };
  }
  const files = withFiles(inputs.files, added);
  const closed = inputs.files.filter(({ name }) => !files.some((file) => file.name === name)).map(({ name }) => name);
  const notice = `Closed ${closed.join(", ")}, which cannot go with ${added.map(({ name }) => name).join(", ")}.`;
  return having(inputs, files, closed.length > 0 ? notice : undefined);
}

export function useInputs(): InputsHandle {
  const [inputs, setInputs] = useState(fromAddress);
  useEffect(() => {
    const onLink = (): void => setInputs(fromAddress());
    addEventListener("hashchange", onLink);
    return () => removeEventListener("hashchange", onLink);
  }, []);
  const actions = useRef<Omit<InputsHandle, keyof Inputs | "awaited">>({
    add: (added) => setInputs((now) => adding(now, added)),
    close: (file) =>
      setInputs((now) =>
        having(
          now,
          now.files.filter((open) => open !== file),
        ),
      ),
    takeAs: (file, role) =>
      setInputs((now) =>
        having(
          now,
          now.files.map((open) => (open === file ? { ...file, role } : open)),
        ),
      ),
    change: (change) =>
      setInputs(({ files, settings, search }) => ({ files, settings: { ...settings, ...change }, search })),
    changeSearch: (change) => setInputs((now) => ({ ...now, search: { ...now.search, ...change } })),
  });
  return { ...inputs, ...actions.current, awaited: awaitedBy(inputs) };
}
