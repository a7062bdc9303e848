import { gzipSync } from "node:zlib";
import { expect, it } from "vitest";
import { loadInstance } from "../../index.js";

const day = {
  name: "day.csv",
  content: "kind,lat,lon,to_lat,to_lon,time\nride,52.5,13.4,52.52,13.42,8:00\ncar,52.5,13.4,,,\n",
};
const travelBy = async (content, file = day) =>
  (await loadInstance([file], { matrix: { name: "m.csv", content } })).instance.travel;

it.each([
  "0.000e+00,3.300e+00\n3.400e+00,0.000e+00",
  "# km\n0.000e+00 3.300e+00\n3.400e+00 0.000e+00",
  "0,1\n0,3.3\n3.4,0",
  ";1;2\n1;0;3,3\n2;3,4;0;",
  '"","a","b"\n"a",0,3.3\n"b","3.4",inf',
  "A,B\n0,3.3\n3.4,0",
  "from,to,distance_km\n0,1,3.3\n1,0,3.4",
  "InputID;TargetID;Distance (m)\n2;1;3400\n1;2;3300\n1;1;0",
  "destination,origin,km\n1,0,3.3\n0,1,3.4",
  "from_lat,from_lon,to_lat,to_lon,km\n52.52,13.42,52.5,13.4,3.4\n52.5,13.4,52.52,13.42,3.3",
])("reads the matrix %j", async (content) => {
  expect((await travelBy(content)).distances).toEqual([
    [0, expect.closeTo(3.3)],
    [expect.closeTo(3.4), 0],
  ]);
});

it.each([
  ["from,to,km\n1.0,2.0,3.3", "1,2"],
  ["from,to,km\n1,2,3.3", "1.0,2.0"],
  ["km,1,2\n1.00E+00,0,3.3\n2.00E+00,3.3,0", "1,2"],
])("takes 1.0 and 1 for one place in %j", async (content, ends) => {
  const { distances } = await travelBy(content, {
    name: "day.csv",
    content: `kind,from,to,time\nride,${ends},8:00\ncar,1,,\n`,
  });
  expect(distances).toEqual([
    [0, 3.3],
    [3.3, 0],
  ]);
});

it("finds a pair's duration in any column, and doubts a square whose zeros are off the diagonal", async () => {
  expect((await travelBy("minutes,km,to,from\n7,3.3,1,0")).durations).toEqual([
    [0, 7],
    [7, 0],
  ]);
  const named = { name: "day.csv", content: "kind,from,to,time\nride,0,1,8:00\ncar,0,,\n" };
  const { notes } = await loadInstance([named], { matrix: { name: "m.csv", content: "3.3,0\n0,3.4" } });
  expect(notes[0]).toContain("row 1: its 0 is not on the diagonal");
});

it("fills in a list of pairs with the way back, or else no road", async () => {
  const named = { name: "day.csv", content: "kind,from,to,time\nride,B,A,8:00\ncar,C,,\n" };
  expect(await travelBy("from,to,km,duration (s)\nA,B,2,240\nC,B,3,360", named)).toMatchObject({
    distances: [
      [0, 2, 3],
      [2, 0, Infinity],
      [3, Infinity, 0],
    ],
    durations: [
      [0, 4, 6],
      [4, 0, Infinity],
      [6, Infinity, 0],
    ],
  });
});

it.each([
  ["from,to,km\n0,1,3.3\n0,1,3.5", "row 3: this pair is in an earlier row too"],
  ["from,to,minutes\n0,1,7", "no column of distances"],
  ["0,1,3.3\n1,0,3.4", 'a list of pairs needs a header such as "from, to, distance"'],
  ["0,0x3\n3.4,0", '"0x3" is not a number'],
])("refuses the matrix %j", async (content, message) => {
  await expect(travelBy(content)).rejects.toThrow(message);
});

it("reads a square table that is too long to hold as text", async () => {
  const size = 300;
  const leg = (from, to) => (from === to ? 0 : from + to / 1000);
  const line = (from) => `p${from},${Array.from({ length: size }, (_, to) => leg(from, to).toFixed(95))}\n`;
  const text = `,${Array.from({ length: size }, (_, to) => `p${to}`)}\n${Array.from({ length: size }, (_, from) => line(from)).join("")}`;
  const named = { name: "day.csv", content: "kind,from,to,time\nride,p299,p2,8:00\ncar,p2,,\n" };
  expect(text.length).toBeGreaterThan(8 * 2 ** 20);
  expect((await travelBy(gzipSync(text, { level: 1 }), named)).distances).toEqual([
    [0, expect.closeTo(299.002, 6)],
    [expect.closeTo(2.299, 6), 0],
  ]);
});
