import { DEFAULTS, type Fault, formatClock, type Parcel, type TimeWindow, type Vehicle } from "@sarp/model";
import type { Remarks } from "../basics/remarks.js";
import type { MomentField } from "../columns/fields.js";
import { type Entry, faultAt } from "../records/entry.js";
import { DAY } from "../values/calendar.js";
import type { Timeline } from "./timeline.js";

type Ends = readonly [earliest: number | undefined, latest: number | undefined];

/** Makes windows of a row's times, and fills in what it leaves blank. */
export class Windows {
  /** From the start of the first shift to the end of the last, if that is past midnight. */
  private readonly night: TimeWindow | undefined;

  constructor(
    private readonly timeline: Timeline,
    vehicles: readonly Entry[],
    private readonly faults: Fault[],
    private readonly remarks: Remarks,
  ) {
    const earliest = vehicles.reduce((least, entry) => Math.min(least, this.opening(entry) ?? 0), Infinity);
    const latest = vehicles.reduce((most, entry) => Math.max(most, this.minutes(entry, "latest") ?? 0), 0);
    this.night = timeline.wallOf(latest) > DAY ? { earliest, latest } : undefined;
  }

  ofPassenger(entry: Entry): TimeWindow {
    const [opens, closes] = [this.opening(entry), this.minutes(entry, "latest") ?? this.minutes(entry, "time")];
    return this.window(entry, "latest", this.overnight(entry, [opens ?? closes, closes ?? opens]));
  }

  ofParcel(entry: Entry): Pick<Parcel, "pickupWindow" | "deliveryWindow"> {
    const [ready, gone, due] = [
      this.opening(entry),
      this.minutes(entry, "latest"),
      this.minutes(entry, "delivery_latest"),
    ];
    // A parcel with only a deadline after its ready time is on the same side of midnight as that.
    const pickup: Ends =
      gone === undefined && ready !== undefined
        ? [this.overnight(entry, [ready, due])[0], gone]
        : this.overnight(entry, [ready, gone]);
    return {
      pickupWindow: this.window(entry, "latest", this.fromChosenDay(this.onItsDay(entry, pickup))),
      deliveryWindow: this.window(
        entry,
        "delivery_latest",
        this.overnight(entry, [this.minutes(entry, "delivery_earliest"), due], "delivery_latest"),
      ),
    };
  }

  ofVehicle(entry: Entry): Pick<Vehicle, "window" | "maxDuration"> {
    const [earliest, latest] = [this.opening(entry), this.minutes(entry, "latest")];
    const isRostered = earliest !== undefined && latest !== undefined && latest - earliest < DAY - 1;
    const isOpen = earliest === undefined && latest === undefined;
    return {
      window: isOpen
        ? this.timeline.daysOf(entry)
        : this.window(entry, "latest", this.onItsDay(entry, [earliest, latest])),
      maxDuration: entry.amounts.max_duration ?? (isRostered ? latest - earliest : DEFAULTS.maxDuration),
    };
  }

  private minutes({ times }: Entry, field: MomentField): number | undefined {
    const moment = times[field];
    return moment && this.timeline.minutesOf(moment);
  }

  private opening(entry: Entry): number | undefined {
    return this.minutes(entry, "earliest") ?? this.minutes(entry, "time");
  }

  /** A row with a date of its own does not begin on an earlier day, nor, if it has no times, end on a later. */
  private onItsDay(entry: Entry, [earliest, latest]: Ends): Ends {
    if (earliest !== undefined || !entry.table?.has("date")) return [earliest, latest];
    const day = this.timeline.daysOf(entry);
    return [
      Math.min(day.earliest, latest ?? Infinity),
      latest ?? (entry.times.delivery_latest ? undefined : day.latest),
    ];
  }

  /** What has been waiting since an earlier day is picked up on the chosen one. */
  private fromChosenDay([earliest, latest]: Ends): Ends {
    const isWaiting =
      this.timeline.chosen !== undefined && earliest !== undefined && earliest < 0 && (latest ?? 0) >= 0;
    return [isWaiting ? 0 : earliest, latest];
  }

  private clock(minutes: number): string {
    return formatClock(this.timeline.wallOf(minutes));
  }

  /** Beside a shift of 22:00 to 30:00, 01:15 can only mean 25:15. */
  private overnight(entry: Entry, ends: Ends, field?: MomentField): Ends {
    const { night, timeline } = this;
    if (!night || (entry.day !== undefined && timeline.hasSeveralDates)) return ends;
    const [earliest, latest] = ends;
    const moves = (time: number | undefined): boolean =>
      time !== undefined && time < night.earliest && this.timeline.dayAfter(time) <= night.latest;
    const tell = (time: number, cause: string): void =>
      this.remarks.addOnRow(latest === undefined ? "left before the shifts" : "moved past midnight", () =>
        faultAt(entry, field, `${this.clock(time)} is before every shift, ${cause}`),
      );
    if (latest === undefined) {
      if (earliest && moves(earliest))
        tell(earliest, `and is read so; for the night after, write ${this.clock(this.timeline.dayAfter(earliest))}`);
      return ends;
    }
    const movesWhole = earliest !== undefined && earliest <= latest && latest < night.earliest && moves(earliest);
    if (!movesWhole && !moves(latest)) return ends;
    const shown = movesWhole ? earliest : latest;
    tell(shown, `so it is read as ${this.clock(this.timeline.dayAfter(shown))}`);
    return [movesWhole ? this.timeline.dayAfter(earliest) : earliest, this.timeline.dayAfter(latest)];
  }

  private window(entry: Entry, field: MomentField, ends: Ends): TimeWindow {
    const { days } = this.timeline;
    const [earliest = days.earliest, latest = days.latest] = ends;
    if (latest < earliest) {
      // A row of the day before is told of its times as it wrote them.
      const before = Math.min(0, Math.floor(this.timeline.daysOf(entry).earliest / DAY + 0.5)) * DAY;
      const clock = (minutes: number): string => formatClock(this.timeline.wallOf(minutes) - before);
      const cause = `the window ends at ${clock(latest)}, before it starts at ${clock(earliest)}`;
      const overnight =
        earliest - latest > DAY / 2 ? `; for the next day, write ${clock(this.timeline.dayAfter(latest))}` : "";
      this.faults.push(faultAt(entry, field, cause + overnight));
    }
    return { earliest, latest };
  }
}
