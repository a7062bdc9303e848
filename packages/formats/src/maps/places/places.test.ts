import { readFileSync } from "node:fs";
import { expect, it } from "vitest";
import { loadInstance, loadRides } from "../../index.js";

const zones = {
  name: "zones.csv",
  content: readFileSync(new URL("../../../fixtures/tables/zones.csv", import.meta.url)),
};
const places = (...lines) => ({ name: "places.csv", content: `${lines.join("\n")}\n` });
const [ONE, TWO] = [
  { x: 40.5, y: -74 },
  { x: 40.6, y: -73.9 },
];
const square = ({ x, y }, half) => [
  [y - half, x - half],
  [y + half, x - half],
  [y + half, x + half],
  [y - half, x + half],
  [y - half, x - half],
];
const wkt = (point) =>
  `"MULTIPOLYGON (((${square(point, 0.01)
    .map((corner) => corner.join(" "))
    .join(", ")})))"`;
const feature = (zone, type, coordinates) => ({
  type: "Feature",
  properties: { zone },
  geometry: { type, coordinates },
});
const geoJson = (...features) => places(JSON.stringify({ type: "FeatureCollection", features }));

it.each([
  places("id,lat,lon", "1,40.5,-74", "2,40.6,-73.9", "3,,"),
  places(
    "Taxi zones",
    "Name;Centroid Longitude;Centroid Latitude;LocationID",
    "Mill;-74;40,5;1.0",
    "Dock;-73,9;40,6;002",
  ),
  places("stop,position", "1,POINT (-74 40.5)", '2,"40.6, -73.9"'),
  places("OBJECTID,the_geom,LocationID", `2,${wkt(ONE)},1`, `1,${wkt(TWO)},2`),
  geoJson(feature(1, "Point", [-74, 40.5]), feature("2", "Polygon", [square(TWO, 0.01)])),
  geoJson(feature(1, "Point", ["-74", "40.5"]), feature(2, "Polygon", [square(TWO, 0.01).map((at) => at.map(String))])),
])("gives zones their coordinates (%#)", async (file) => {
  const { instance } = await loadInstance([zones], { places: file, vehicles: 1, startPlace: "2" });
  expect([instance.locations, instance.vehicles[0].start]).toEqual([[ONE, TWO], 1]);
});

it("takes a polygon's centre of area, without its holes", async () => {
  // A square of area 4 around 0 less one of area 1 around 0.5 has its centre at −0.5 / 3, here in tenths of a degree.
  const holed = [square(ONE, 0.1), square({ x: ONE.x + 0.05, y: ONE.y }, 0.05)];
  const { instance } = await loadRides(zones, {
    places: geoJson(feature(1, "Polygon", holed), feature(2, "Point", [-73.9, 40.6])),
  });
  expect(instance.locations[0]).toEqual({ x: expect.closeTo(40.5 - 0.05 / 3, 5), y: -74 });
});

it("converts projected coordinates, and takes the middle of a zone in two parts", async () => {
  const { instance, notes } = await loadRides(zones, {
    places: places("id,x (m),y (m)", "1,0,0", "1,2000,0", "2,5000,4000"),
  });
  expect(instance.locations).toEqual([
    { x: 1, y: 0 },
    { x: 5, y: 4 },
  ]);
  expect(notes.join()).toContain('row 3: "1" is also in row 2');
});

it("counts a place that neither places nor a matrix know as a bad row", async () => {
  const log = { ...zones, content: `${zones.content}2026-03-02 10:00:00,264,1,8\n` };
  for (const maps of [
    { places: places("id,lat,lon", "1,40.5,-74", "2,40.6,-73.9") },
    { matrix: places(",1,2", "1,0,3", "2,4,0") },
  ]) {
    await expect(loadRides(log, maps)).rejects.toThrow('row 4, column 2 (PULocationID): "264"');
    expect((await loadRides(log, { ...maps, skipBadRows: true })).log).toMatchObject({
      passengers: 2,
      badRows: [{ cause: "unknown-place" }],
    });
  }
});

it.each([
  [places("id,name", "1,Mill"), "places need coordinates"],
  [places("id,lat,lon", "Mill,40.5,-74"), 'no column holds the places that the rides name, such as "1"'],
  [places("id,lat,lon", "1,north,-74"), 'row 2: "north" is not a number of degrees'],
  [places("id,lat,lon", "1,191376,935996"), "is no latitude and longitude"],
  [places("id,x,y", "1,-74.001,40.501", "2,-73.901,40.601"), "look like degrees"],
  [places("id,lat,lon", "1,40.5,-74", "1,41.5,-74", "2,40.6,-73.9"), "111.0 km away"],
  [
    geoJson(
      feature(1, "LineString", [
        [0, 0],
        [1, 1],
      ]),
    ),
    "features[0]: is neither a point nor a polygon",
  ],
])("refuses places that cannot be right (%#)", async (file, message) => {
  await expect(loadRides(zones, { places: file })).rejects.toThrow(message);
});
