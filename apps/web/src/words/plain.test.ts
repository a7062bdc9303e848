import { loadInstance, loadRides } from "@sarp/formats";
import { expect, it } from "vitest";
import { inPlainWords, messageOf } from "./plain.js";

const ON_A_PLANE = "kind,x1,y1,x2,y2,time\ncar,0,0,,,\n";
const LOG = "from_lat,from_lon,to_lat,to_lon,time\n";
const ride = (time) => `52.5,13.4,52.52,13.45,${time}\n`;

/** The packages' real messages, so that a change in their wording shows here. */
it.each([
  [LOG + ride("09:00"), {}, "tick “Make up what is missing”, or fill in “Number of vehicles” and “Vehicles start at”"],
  [
    LOG + ride("09:00") + ride("soon"),
    {},
    "“Skip bad rows” leaves them out, and “Download the bad rows” lists them all",
  ],
  [
    LOG + ride("2026-03-02 09:00") + ride("2026-03-03 09:00"),
    {},
    "choose one under “Day”, or “all days laid over one”",
  ],
  [
    LOG + ride("01/02/2026 09:00") + ride("03/04/2026 09:00"),
    {},
    "set “Order in dates” to “day first” or “month first”",
  ],
  [`${ON_A_PLANE}ride,1,1,2,2,9\n`, {}, "set “Plain numbers as times” to minutes or hours"],
  [`${ON_A_PLANE.replaceAll(",", "\t")}ride\t1\t1\t2\t2,345\t9:00\n`, {}, "set “Decimal mark” to point or comma"],
  ["kind,x1,y1,x2,y2\nride,1,1,2,2\n", {}, "no column gives “pickup time”; choose that above its column"],
  ["from,to,time\nA,B,9:00\n", {}, "open a table of theirs (id, lat, lon), or the distances between them"],
  ["9:00,-73.978,40.729,-73.989,40.716\n", {}, "column 1 is “pickup time”, column 2 is “start longitude”, column 3"],
  [`${ON_A_PLANE}ride,1,1,2,2,9:00\n`, { columns: { time: "Zeit" } }, "the column for “pickup time”:"],
  [
    `${ON_A_PLANE}ride,1,1,2,2,9:00\n`,
    { start: { x: 0, y: 0 } },
    "“Vehicles start at” is for tables that list no vehicles",
  ],
  [`${ON_A_PLANE}ride,1,1,2,2,9:00\n`.replace("time", "time,Größe"), {}, "if ids look wrong, set “Text encoding”"],
  [
    "kind,x1,y1,x2,y2,time\ncar,52.501,13.401,,,\nride,52.511,13.411,52.521,13.431,9:00\n",
    {},
    "Set “Distances” to “great circle, from degrees” or “street grid",
  ],
  [
    `${ON_A_PLANE}ride,1,1,2,2,9:00\n`,
    { matrix: { name: "roads.json", content: '{ "distances": [[0]] }' } },
    "without the matrix, “Instance, JSON” lists the places in order",
  ],
  [LOG + ride("2026-03-03T08:00Z"), {}, "set “Time zone” to Europe/Berlin"],
  [`${ON_A_PLANE}ride,500000,1,502000,2,9:00\n`, {}, "set “Unit of x and y” to “metres”"],
  ["kind,x1,y1,x2,y2,time,Gewicht\ncar,0,0,,,,\nparcel,1,1,2,2,,5\n", {}, "choose “parcel size” above Gewicht"],
  [
    "kind,x1,y1,x2,y2,fare\ncar,0,0,,,\nparcel,1,1,2,2,£5\nparcel,1,1,2,2,$5\n",
    { encoding: "latin1" },
    "choose “not used” in place of “fare”",
  ],
  [LOG + ride("09:00"), { day: "2026-03-03" }, "choose all days under “Day”"],
])("puts fault %# in the controls' words", async (text, options, words) => {
  const file = { name: "day.csv", content: Buffer.from(text, "latin1") };
  const message = await loadInstance([file], options).then(({ notes }) => inPlainWords(notes.join("\n")), messageOf);
  expect(message).toContain(words);
  expect(message).not.toContain("--");
});

it("does so for notes, and leaves other dashes alone", async () => {
  const { notes } = await loadRides({ name: "a--b.csv", content: LOG + ride("09:00") });
  expect(inPlainWords(notes.join("\n"))).toMatch(
    /^a--b.csv: .*unless you set “Speed, km\/h”.*unless you set “Detour factor”/m,
  );
});
