import { execFileSync, spawnSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { allStops, arcCost, type Instance, travelTime, visitOf } from "@sarp/model";

const PYTHON = process.env.PYTHON ?? "python3";
const DRIVER = fileURLToPath(new URL("../pyvrp_peer.py", import.meta.url));

/** It must be recent enough to have shipments. */
export const hasPyvrp = (): boolean => spawnSync(PYTHON, ["-c", "from pyvrp import Shipment"]).status === 0;

/** Writes the nodes, and the matrices of costs and of minutes, so that the driver needs none of our rules. */
export function writeForPyvrp(instance: Instance, folder: string): void {
  const { passengers, parcels, vehicles } = instance;
  const visits = allStops(instance).map((stop) => visitOf(instance, stop));
  const nodes = [...visits, ...vehicles.map(({ start }) => ({ entry: start, exit: start }))];
  const size = nodes.length + 1;
  const legs = new Float64Array(2 * size * size);
  for (const [from, { exit }] of nodes.entries()) {
    for (const [to, { entry }] of nodes.entries()) {
      if (from === to) continue;
      legs[from * size + to] = arcCost(instance, exit, entry);
      legs[(size + from) * size + to] = travelTime(instance, exit, entry);
    }
  }
  writeFileSync(join(folder, "legs.bin"), legs);
  writeFileSync(
    join(folder, "nodes.json"),
    JSON.stringify({ passengers: passengers.length, parcels: parcels.length, visits, vehicles }),
  );
}

export function runPyvrp(folder: string, seconds: number, seed: number): string {
  return execFileSync(PYTHON, ["-W", "ignore", DRIVER, folder, String(seconds), String(seed)], {
    encoding: "utf8",
    maxBuffer: 2 ** 28,
  });
}
