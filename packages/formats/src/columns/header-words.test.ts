import { expect, it } from "vitest";
import { loadRides, previewTables } from "../index.js";

/** Each header is followed by =field if it should be taken for one. */
const LAYOUTS = {
  "New York, 2009":
    "vendor_name,Trip_Pickup_DateTime=time,Trip_Dropoff_DateTime=dropoff_time,Trip_Distance=distance,Start_Lon=from_lon,Start_Lat=from_lat,End_Lon=to_lon,End_Lat=to_lat,Fare_Amt=fare,Tip_Amt,Total_Amt",
  "New York, 2013":
    "medallion,pickup_datetime=time,dropoff_datetime=dropoff_time,trip_time_in_secs=duration,trip_distance=distance,pickup_longitude=from_lon,pickup_latitude=from_lat,dropoff_longitude=to_lon,dropoff_latitude=to_lat",
  "New York, green":
    "lpep_pickup_datetime=time,Lpep_dropoff_datetime=dropoff_time,PULocationID=from,DOLocationID=to,Trip_type,total_amount",
  "New York, for hire":
    "dispatching_base_num,pickup_datetime=time,dropOff_datetime=dropoff_time,PUlocationID=from,DOlocationID=to,SR_Flag",
  "New York, ride-hailing":
    "request_datetime=booked,on_scene_datetime,pickup_datetime=time,dropoff_datetime=dropoff_time,PULocationID=from,DOLocationID=to,trip_miles=distance,trip_time,base_passenger_fare=fare,driver_pay,shared_request_flag",
  Chicago:
    "Trip ID=id,Taxi ID,Trip Start Timestamp=time,Trip End Timestamp=dropoff_time,Trip Seconds=duration,Trip Miles=distance,Pickup Census Tract,Dropoff Census Tract,Pickup Community Area=from,Dropoff Community Area=to,Fare=fare,Trip Total,Trips Pooled",
  "Citi Bike and Divvy":
    "ride_id=id,rideable_type,started_at=time,ended_at=dropoff_time,start_station_name,start_station_id=from,end_station_name,end_station_id=to,start_lat=from_lat,start_lng=from_lon,end_lat=to_lat,end_lng=to_lon",
  "Divvy, 2019":
    "trip_id=id,start_time=earliest,end_time=dropoff_time,tripduration=duration,from_station_id=from,from_station_name,to_station_id=to,to_station_name",
  "Capital Bikeshare":
    "Duration=duration,Start date=date,End date=dropoff_time,Start station number,Start station=from,End station number,End station=to,Bike number",
  Helsinki:
    "Departure=time,Return,Departure station id=from,Departure station name,Return station id=to,Return station name,Duration (sec.)=duration",
  Uber: "Trip or Order Status=status,Request Time=booked,Begin Trip Time=time,Begin Trip Lat=from_lat,Begin Trip Lng=from_lon,Dropoff Time=dropoff_time,Dropoff Lat=to_lat,Dropoff Lng=to_lon,Distance (miles)=distance,Fare Amount=fare,Fare Currency",
  "Uber, later":
    "status=status,request_timestamp_local=booked,request_lat,request_lng,begintrip_timestamp_utc,begintrip_timestamp_local=time,begintrip_lat=from_lat,begintrip_lng=from_lon,dropoff_lat=to_lat,dropoff_lng=to_lon,destination_lat,destination_lng,base_fare",
  "a dispatcher's":
    "Request id=id,Driver id,Booking date=date,Booking time=time,originGpsLatitude=from_lat,originGpsLongitude=from_lon,dst_lat=to_lat,dst_lon=to_lon,pickup_wait_time,update_time",
};

it.each(Object.entries(LAYOUTS))("knows the columns of %s", async (_, layout) => {
  const pairs = layout.split(",").map((column) => column.split("="));
  const content = `${pairs.map(([header]) => header)}\n${pairs.map((_, index) => index + 1)}\n`;
  const [{ columns }] = await previewTables({ name: "log.csv", content });
  expect(columns.map(({ header, field }) => (field ? `${header}=${field}` : header)).join()).toBe(layout);
});

const log = {
  name: "log.csv",
  content:
    "driver_id,day,started_at,x1,y1,x2,y2,fare\n7,Monday,2026-03-02 08:00,0,0,1,1,5\n7,Monday,2026-03-02 09:00,0,0,1,1,5\n",
};

it("takes no driver's id for a ride's, and no weekday for a date", async () => {
  const { instance, notes } = await loadRides(log);
  expect(instance.passengers.map(({ id }) => id)).toEqual(["1", "2"]);
  expect(notes).toContain("log.csv: reads started_at as time; columns not used: driver_id, day");
});

it("lets a column be put aside", async () => {
  const [{ columns }] = await previewTables(log, { columns: { fare: "" } });
  expect(columns.at(-1)).toEqual({ number: 8, header: "fare", field: undefined });
});

it("takes no start date for a driver's shift", async () => {
  const [{ kind, columns }] = await previewTables({ name: "cars.csv", content: "x,y,start date\n0,0,2019-05-01\n" });
  expect([kind, columns[2].field]).toEqual(["vehicle", undefined]);
});
