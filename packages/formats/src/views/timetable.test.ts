import { checkPlan } from "@sarp/model";
import { planOf, sketch } from "@sarp/testkit";
import { expect, it } from "vitest";
import { writeCsv, writeGeoJson, writeSolutionText, writeTimetable } from "../index.js";

const parts = {
  passengers: [{ id: "=1+1", from: [-10, 0], to: [-30, 0], at: 510 }],
  parcels: [{ id: 'a,"b"', from: [-4, 0], to: [-33, 0] }],
  vehicles: [{}, { id: "@van" }],
};
const plan = planOf("", "p0 r0 d0");

it("writes a timetable with the user's ids and clock times", () => {
  const instance = sketch(parts);
  expect(writeTimetable(instance, checkPlan(instance, plan).routes).split("\n")).toEqual([
    "vehicle,stop,kind,id,arrival,start,end,wait_min,approach_km,ride_km,load,x,y,to_x,to_y",
    "'@van,0,departure,,,08:15:00,08:15:00,0,0,0,0,0,0,,",
    `'@van,1,pickup,"a,""b""",08:19:00,08:19:00,08:24:00,0,4,0,1,-4,0,,`,
    "'@van,2,passenger,'=1+1,08:30:00,08:30:00,09:00:00,0,6,20,1,-10,0,-30,0",
    `'@van,3,delivery,"a,""b""",09:03:00,09:03:00,09:08:00,0,3,0,0,-33,0,,`,
    "",
  ]);
});

it("keeps formulas as text, and numbers as numbers", () => {
  expect(writeCsv([["+1", "-x", " =x", -1]])).toBe("'+1,'-x,' =x,-1\n");
});

it("writes the field's solution text", () => {
  // Fares 10 + 2 × 20 and 5 + 29, less 33 km.
  expect(writeSolutionText(sketch(parts), plan)).toBe("Route #1:\nRoute #2: 2 1 3\nCost -51.0000\nProfit 51.0000\n");
});

it("writes GeoJSON with the longitude first, and only for degrees", () => {
  const instance = sketch({
    passengers: [{ from: [52.5, 13.4], to: [52.6, 13.5] }],
    vehicles: [{ start: [52.4, 13.3] }],
    travel: { metric: "haversine", speed: 60 },
  });
  const { features } = JSON.parse(writeGeoJson(instance, checkPlan(instance, planOf("r0")).routes));
  expect(features[0].geometry).toEqual({
    type: "LineString",
    coordinates: [
      [13.3, 52.4],
      [13.4, 52.5],
      [13.5, 52.6],
    ],
  });
  expect(features.map(({ properties }) => properties.kind)).toEqual(["route", "start", "passenger", "drop-off"]);
  expect(() => writeGeoJson(sketch(parts), [])).toThrow("needs latitudes and longitudes");
});
