import type { VNode } from "preact";
import { useId } from "preact/hooks";

interface Props {
  readonly label: string;
  readonly value: string;
  readonly onChange: (value: string) => void;
  /** What a blank stands for. */
  readonly hint?: string | number;
  /** Makes it a list to choose from. */
  readonly choices?: readonly string[];
  readonly isText?: boolean;
}

export function Field({ label, value, onChange, hint = "", choices, isText }: Props): VNode {
  const id = useId();
  const onInput = (event: Event): void => onChange((event.currentTarget as HTMLInputElement).value);
  return (
    <div class="field">
      <label for={id}>{label}</label>
      {choices ? (
        <select id={id} value={value} onChange={onInput}>
          {[...new Set([...choices, value])].map((choice) => (
            <option key={choice} value={choice}>
              {choice === "inf" ? "∞" : choice || hint}
            </option>
          ))}
        </select>
      ) : isText ? (
        <input id={id} type="text" value={value} placeholder={String(hint)} onInput={onInput} />
      ) : (
        <input id={id} type="number" min="0" step="any" value={value} placeholder={String(hint)} onInput={onInput} />
      )}
    </div>
  );
}
