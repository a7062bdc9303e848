import type { VNode } from "preact";
import { useId } from "preact/hooks";
import type { SettingName } from "../state/settings.js";
import { LABELS } from "../words/labels.js";

export type Choices = Readonly<Record<string, string>> | readonly (readonly [value: string, words: string])[];

interface Look {
  /** What a blank stands for. */
  readonly hint?: string | number;
  /** Makes it a list to choose from. */
  readonly choices?: Choices;
  readonly isText?: boolean;
  readonly isWide?: boolean;
}

interface Control<Value> {
  readonly label: string;
  readonly value: Value;
  readonly onChange: (value: Value) => void;
}

/** A value that is not among the choices, as a link may give, is shown as it is. */
export function Options({ choices, value }: { readonly choices: Choices; readonly value: string }): VNode {
  const words = new Map<string, string>(Array.isArray(choices) ? choices : Object.entries(choices));
  if (!words.has(value)) words.set(value, value);
  return (
    <>
      {[...words].map(([choice, text]) => (
        <option key={choice} value={choice}>
          {text}
        </option>
      ))}
    </>
  );
}

export function Field({ label, value, onChange, hint = "", choices, isText, isWide }: Control<string> & Look): VNode {
  const id = useId();
  const onInput = (event: Event): void => onChange((event.currentTarget as HTMLInputElement).value);
  return (
    <div class={isWide ? "field wide" : "field"}>
      <label for={id}>{label}</label>
      {choices ? (
        <select id={id} value={value} onChange={onInput}>
          <Options choices={choices} value={value} />
        </select>
      ) : isText ? (
        <input id={id} type="text" value={value} placeholder={String(hint)} onInput={onInput} />
      ) : (
        <input id={id} type="number" min="0" step="any" value={value} placeholder={String(hint)} onInput={onInput} />
      )}
    </div>
  );
}

export function Tick({ label, value, onChange }: Control<boolean>): VNode {
  return (
    <label class="tick">
      <input type="checkbox" checked={value} onChange={({ currentTarget }) => onChange(currentTarget.checked)} />
      {label}
    </label>
  );
}

/** The controls of some settings, each under its own name. */
export function controlsFor<Name extends SettingName>(
  values: Readonly<Record<Name, string>>,
  change: (change: Partial<Record<Name, string>>) => void,
): { field(name: Name, look?: Look): VNode; tick(name: Name): VNode } {
  const set = (name: Name, value: string): void => change({ [name]: value } as Record<Name, string>);
  return {
    field: (name, look) => (
      <Field key={name} label={LABELS[name]} value={values[name]} onChange={(value) => set(name, value)} {...look} />
    ),
    tick: (name) => (
      <Tick key={name} label={LABELS[name]} value={values[name] !== ""} onChange={(on) => set(name, on ? "yes" : "")} />
    ),
  };
}
