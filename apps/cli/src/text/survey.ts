import { BAD_ROW_CAUSES, type BookingCount, isFarFromDefaultSpeed, type Need, type Survey } from "@sarp/formats";
import { DEFAULTS } from "@sarp/model";
import { oneLine } from "../io/terminal.js";
import { columns, counted, fixed, paragraphs } from "./columns.js";

const DAYS_LISTED = 10;
const LONGEST_BAR = 40;
const INDENT = "  ";

/** What a log holds, and what it still needs for a plan. */
export function surveyText(file: string, survey: Survey): string {
  const { rows, passengers, parcels } = survey;
  const held = [counted(passengers, "good ride"), ...(parcels > 0 ? [counted(parcels, "parcel")] : [])];
  return paragraphs([
    [`${oneLine(file)}: ${counted(rows, "row")}, with ${held.join(" and ")}`],
    daysText(survey),
    hoursText(survey),
    bookingsText(survey),
    badRowsText(survey),
    paceText(survey),
    needsText(survey),
  ]);
}

const busiestFirst = ({ days }: Survey): Survey["days"] => days.toSorted((a, b) => b.rows - a.rows);

function daysText(survey: Survey): string[] {
  const { days } = survey;
  if (days.length < 2) return days.map(({ day }) => `One day: ${day}`);
  const listed = days.length > DAYS_LISTED ? busiestFirst(survey).slice(0, DAYS_LISTED) : days;
  return [
    `${days.length} days, from ${days[0].day} to ${days[days.length - 1].day}${listed === days ? "" : "; the busiest"}`,
    ...columns(
      listed.map(({ day, rows }) => [day, counted(rows, "row")]),
      1,
      INDENT,
    ),
  ];
}

function hoursText({ ridesByHour, passengers }: Survey): string[] {
  if (passengers === 0) return [];
  const most = Math.max(...ridesByHour);
  const lines = columns(
    ridesByHour.map((rides, hour) => [`${String(hour).padStart(2, "0")}:00`, String(rides)]),
    1,
    INDENT,
  );
  const bar = (hour: number): string => "#".repeat(Math.ceil((LONGEST_BAR * ridesByHour[hour]) / most));
  return ["Rides by hour", ...lines.map((line, hour) => `${line}  ${bar(hour)}`.trimEnd())];
}

/** One line, if any request has a booking time. */
export function bookingsText(held: Pick<Survey, "passengers" | "parcels" | "bookings">): string[] {
  const { passengers, parcels, notice }: BookingCount = held.bookings ?? { passengers: 0, parcels: 0 };
  if (passengers + parcels === 0) return [];
  const ahead = notice === undefined ? "" : ` (median notice ${fixed(notice, 1)} min)`;
  const kinds = [
    held.passengers > 0 && `${passengers} of ${counted(held.passengers, "ride")}${ahead}`,
    held.parcels > 0 && `${parcels} of ${counted(held.parcels, "parcel")}`,
  ];
  const rest = passengers + parcels < held.passengers + held.parcels ? "; the rest are known from the start" : "";
  return [`Booking times: ${kinds.filter(Boolean).join(" and ")}${rest}`];
}

function badRowsText({ badRows }: Survey): string[] {
  if (badRows.length === 0) return ["No bad rows"];
  return [
    "Bad rows",
    ...badRows.flatMap(({ cause, count, examples }) => [
      `${INDENT}${count} ${BAD_ROW_CAUSES[cause]}`,
      ...examples.map(({ place, cause }) => `${INDENT}${INDENT}${oneLine(`${place}: ${cause}`)}`),
    ]),
  ];
}

function paceText({ pace: { speed, detour, rides }, needs }: Survey): string[] {
  const lack = needs.includes("places") ? "not known until the places are" : undefined;
  const far = speed && isFarFromDefaultSpeed(speed) ? `; the paper's ${DEFAULTS.speed} km/h is far from that` : "";
  return [
    `Pace${rides > 0 ? `, from ${counted(rides, "ride")}` : ""}`,
    `${INDENT}Speed   ${speed ? `${speed} km/h${far}` : (lack ?? "not known; if a column tells, give --column dropoff_time=HEADER or --column duration=HEADER")}`,
    `${INDENT}Detour  ${detour ? `${detour} times the straight line` : (lack ?? "not known without both distances and coordinates")}`,
  ];
}

function needsText(survey: Survey): string[] {
  const advice: Partial<Record<Need, string>> = {
    places: "--places FILE with the places' coordinates, or --matrix FILE with their distances",
    day: `--day ${busiestFirst(survey)[0]?.day ?? "YYYY-MM-DD"} for one day, or --day fold to lay all over one`,
    skipBadRows: "--skip-bad-rows",
    vehicles: "vehicles: sarp generate --rides makes them up, with parcels; or give --vehicles N --start PLACE",
  };
  return survey.needs.length > 0 ? ["For a plan it needs", ...survey.needs.map((need) => INDENT + advice[need])] : [];
}
