import type { Instance, Parcel, Passenger } from "@sarp/model";
import { counted, grouped } from "@sarp/plot";
import type { VNode } from "preact";
import { useMemo } from "preact/hooks";
import type { InputsHandle } from "../state/use-inputs.js";
import { LABELS } from "../words/labels.js";
import { controlsFor } from "./field.js";

/** What would make a replay of this day mislead. */
function doubtsOn({ passengers, parcels }: Instance, every: number): string {
  const some = (found: readonly unknown[], all: readonly unknown[], noun: string): string[] =>
    found.length > 0 ? [`${grouped(found.length)} of ${counted(all.length, noun)}`] : [];
  const isUnbooked = ({ booked }: Passenger | Parcel): boolean => booked === undefined;
  const unbooked = [
    ...some(passengers.filter(isUnbooked), passengers, "ride"),
    ...some(parcels.filter(isUnbooked), parcels, "parcel"),
  ];
  const [late] = some(
    passengers.filter(({ booked = -Infinity, window }) => Math.ceil(booked / every) * every >= window.latest),
    passengers,
    "ride",
  );
  return [
    unbooked.length > 0 && `Without a booking time, and so known from the start: ${unbooked.join(" and ")}.`,
    late &&
      `Known to the dispatcher with no time left to drive there: ${late}; set “${LABELS.longestWait}”${every > 1 ? `, or lower “${LABELS.every}”` : ""}.`,
  ]
    .filter(Boolean)
    .join(" ");
}

interface Props {
  readonly inputs: InputsHandle;
  /** The day that is to be replayed. */
  readonly instance?: Instance;
}

export function Bookings({ inputs, instance }: Props): VNode {
  const { field, tick } = controlsFor(inputs.settings, inputs.change);
  const every = Number(inputs.search.every) || 1;
  const doubts = useMemo(() => instance && doubtsOn(instance, every), [instance, every]);
  return (
    <div class="bookings">
      {inputs.settings.onDemand === "" && field("notice", { hint: "as given" })}
      {field("parcelNotice", { hint: "as given" })}
      {field("longestWait", { hint: "as given" })}
      {tick("onDemand")}
      {doubts && <small role="status">{doubts}</small>}
    </div>
  );
}
