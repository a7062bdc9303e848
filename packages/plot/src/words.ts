import { formatClock, type TimeWindow } from "@sarp/model";

export const withCommas = (number: string): string =>
  number.replace(/\d+/, (whole) => whole.replace(/\B(?=(\d{3})+$)/g, ","));

/** With commas between thousands, the same in every locale, and never as -0. */
export function grouped(value: number, digits = 0): string {
  return withCommas((Number(value.toFixed(digits)) || 0).toFixed(digits));
}

export const counted = (count: number, noun: string): string => `${grouped(count)} ${noun}${count === 1 ? "" : "s"}`;

/** Without the noise of sums, and without trailing zeros. */
export const plainNumber = (value: number): string => String(Number(value.toFixed(3)));

export const formatPeriod = ({ earliest, latest }: TimeWindow): string =>
  `${formatClock(earliest)}–${formatClock(latest)}`;

export const formatLength = (km: number): string => (km < 1 ? `${plainNumber(1000 * km)} m` : `${plainNumber(km)} km`);
