import { bookingCountOf } from "../../basics/booking-count.js";
import type { BadRow, BadRowCause, BadRowCount, DayCount, LogReport } from "../../basics/report.js";
import type { Kind } from "../../columns/fields.js";
import { DAY } from "../../values/calendar.js";
import { CAUSES_IN_ORDER } from "../bad-rows.js";
import { noticeOf } from "../booking.js";
import { type Entry, firstTime } from "../entry.js";
import { PaceMeter } from "./pace.js";

const EXAMPLES = 3;

/** Adds up a report, from some rows at a time. */
export class Tally {
  private rows = 0;
  private readonly kinds: Record<Kind, number> = { passenger: 0, parcel: 0, vehicle: 0 };
  private readonly ridesByHour = Array<number>(24).fill(0);
  private readonly bad = new Map<BadRowCause, BadRowCount>();
  private readonly notices: number[] = [];
  private bookedParcels = 0;
  readonly meter = new PaceMeter();

  add(rows: number, good: readonly Entry[], bad: Iterable<BadRow>, kmOf: (entry: Entry) => number): void {
    this.rows += rows;
    for (const entry of good) {
      const { kind, times, booking, logged } = entry;
      this.kinds[kind]++;
      const first = firstTime(times);
      if (kind === "passenger" && first?.minutes !== undefined) {
        this.ridesByHour[Math.floor((((first.minutes % DAY) + DAY) % DAY) / 60)]++;
        if (booking) this.notices.push(noticeOf(booking, times.earliest ?? first, times.latest ?? first));
      } else if (booking) this.bookedParcels++;
      if (logged) this.meter.add(kmOf(entry), logged);
    }
    for (const { cause, fault } of bad) {
      const { count, examples } = this.bad.get(cause) ?? { count: 0, examples: [] };
      this.bad.set(cause, { cause, count: count + 1, examples: count < EXAMPLES ? [...examples, fault] : examples });
    }
  }

  report(days: readonly DayCount[], isByRoad: boolean, tell = (_note: string): void => {}): LogReport {
    const bookings = bookingCountOf(this.notices, this.bookedParcels);
    return {
      days,
      rows: this.rows,
      passengers: this.kinds.passenger,
      parcels: this.kinds.parcel,
      vehicles: this.kinds.vehicle,
      ridesByHour: this.ridesByHour,
      badRows: CAUSES_IN_ORDER.flatMap((cause) => this.bad.get(cause) ?? []),
      pace: this.meter.measure(isByRoad, tell),
      ...(bookings && { bookings }),
    };
  }
}
