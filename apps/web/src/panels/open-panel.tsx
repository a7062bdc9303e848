import type { VNode } from "preact";
import { useEffect } from "preact/hooks";
import { openFile, ROLES, type Role } from "../state/files.js";
import type { InputsHandle } from "../state/use-inputs.js";
import { save } from "./downloads.js";
import { Options } from "./field.js";

interface Props {
  readonly inputs: InputsHandle;
  readonly lacksPlaces: boolean;
  readonly onError: (error: Error) => void;
}

const TEMPLATE = `kind,id,from_lat,from_lon,to_lat,to_lon,time,earliest,latest,deliver_by,size,capacity,fare
ride,R1,52.5200,13.4050,52.5075,13.3325,08:15,,,,,,
ride,R2,52.5030,13.3400,52.5390,13.4240,09:30,,,,,,18.50
parcel,P1,52.5210,13.4100,52.5050,13.3380,,07:00,12:00,14:00,1,,
vehicle,Car 1,52.5250,13.4000,,,,07:00,15:00,,,4,
`;

const example = (): File => new File([EXAMPLE_LOG], "example-trips.csv");

export function OpenPanel({ inputs, lacksPlaces, onError }: Props): VNode {
  const open = (files: FileList | null | undefined): void => {
    if (files?.length) Promise.all([...files].map((file) => openFile(file, lacksPlaces))).then(inputs.add, onError);
  };
  useEffect(() => {
    const listening = new AbortController();
    const onDrop = (event: DragEvent): void => {
      event.preventDefault();
      open(event.dataTransfer?.files);
    };
    addEventListener("dragover", (event) => event.preventDefault(), listening);
    addEventListener("drop", onDrop, listening);
    return () => listening.abort();
  }, [lacksPlaces]);
  const tryExample = async (): Promise<void> => inputs.add([{ ...(await openFile(example())), isExample: true }]);
  return (
    <section class="card open" aria-label="Files">
      <label class="drop">
        <strong>{inputs.files.length === 0 ? "Open your rides" : "Add a file"}</strong>
        <small>or drop files here: CSV, Excel, Parquet, JSON. They stay on your computer.</small>
        <input
          type="file"
          multiple
          onChange={({ currentTarget }) => {
            open(currentTarget.files);
            currentTarget.value = "";
          }}
        />
      </label>
      {inputs.files.length > 0 && (
        <ul class="files" aria-label="Open files">
          {inputs.files.map((file) => (
            <li key={file.key}>
              <span>{file.name}</span>
              <select
                aria-label={`Take ${file.name} as`}
                value={file.role}
                onChange={({ currentTarget }) => inputs.takeAs(file, currentTarget.value as Role)}
              >
                <Options choices={ROLES} value={file.role} />
              </select>
              <button type="button" aria-label={`Close ${file.name}`} onClick={() => inputs.close(file)}>
                Close
              </button>
            </li>
          ))}
        </ul>
      )}
      <p class="links">
        {inputs.files.length === 0 && (
          <button type="button" onClick={tryExample}>
            Try an example log
          </button>
        )}
        <button type="button" onClick={() => save(example())}>
          Download the example
        </button>
        <button type="button" onClick={() => save(new File([TEMPLATE], "template.csv"))}>
          Download a template
        </button>
      </p>
    </section>
  );
}
