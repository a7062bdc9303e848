"""Solves one instance with PyVRP. Usage: pyvrp_peer.py FOLDER SECONDS SEED; src/pyvrp.ts writes the folder."""

import json
import math
import sys
import time
from pathlib import Path

import numpy as np
import pyvrp
from pyvrp.search import NeighbourhoodParams
from pyvrp.stop import MaxRuntime

# The settings under which PyVRP did best. It counts in whole numbers, so times are rounded to the safe side.
UNITS_PER_DOLLAR = 10_000
UNITS_PER_MINUTE = 4_100
DOLLARS_PER_MINUTE_WAITED = 0.02
SHARE_FOR_WARM_START = 0.1


def up(minutes: float) -> int:
    return math.ceil(minutes * UNITS_PER_MINUTE - 1e-6)


def down(minutes: float) -> int:
    return math.floor(minutes * UNITS_PER_MINUTE + 1e-6)


def build(folder: Path, with_parcels: bool) -> pyvrp.ProblemData:
    """Locations are the stops, the vehicles' starts, and one end depot that is free to reach."""
    given = json.loads((folder / "nodes.json").read_text())
    visits, vehicles, n, m = given["visits"], given["vehicles"], given["passengers"], given["parcels"]
    size = len(visits) + len(vehicles) + 1
    costs, minutes = np.fromfile(folder / "legs.bin").reshape(2, size, size)
    has_loads = any("capacity" in vehicle for vehicle in vehicles)
    total_load = sum(visit["loadChange"] for visit in visits[n : n + m])

    def load(amount: float) -> list[int]:
        return [round(1000 * amount)] if has_loads else []

    def timing(node: int, prefix: str = "") -> dict[str, int]:
        window = visits[node]["window"]
        return {
            f"{prefix}tw_early": up(window["earliest"]),
            f"{prefix}tw_late": max(up(window["earliest"]), down(window["latest"])),
            f"{prefix}service_duration": up(visits[node]["duration"]),
        }

    shipments = [
        pyvrp.Shipment(
            node,
            node + m,
            **timing(node, "pickup_"),
            **timing(node + m, "delivery_"),
            amount=load(visits[node]["loadChange"]),
            prize=round(visits[node]["revenue"] * UNITS_PER_DOLLAR),
            required=False,
        )
        for node in range(n, n + m if with_parcels else n)
    ]
    vehicle_types = [
        pyvrp.VehicleType(
            capacity=load(vehicle.get("capacity", total_load)),
            start_depot=index,
            end_depot=len(vehicles),
            fixed_cost=round(vehicle["fixedCost"] * UNITS_PER_DOLLAR),
            tw_early=up(vehicle["window"]["earliest"]),
            tw_late=down(vehicle["window"]["latest"]),
            shift_duration=down(vehicle["maxDuration"]),
        )
        for index, vehicle in enumerate(vehicles)
    ]
    return pyvrp.ProblemData(
        locations=[pyvrp.Location(0, 0) for _ in range(size)],
        clients=[pyvrp.Client(node, delivery=load(0), pickup=load(0), **timing(node)) for node in range(n)],
        depots=[pyvrp.Depot(location) for location in range(len(visits), size)],
        vehicle_types=vehicle_types,
        distance_matrices=[np.rint(costs * UNITS_PER_DOLLAR).astype(np.int64)],
        duration_matrices=[np.ceil(minutes * UNITS_PER_MINUTE - 1e-6).astype(np.int64)],
        shipments=shipments,
    )


def solve(folder: Path, seconds: float, seed: int) -> dict:
    alone, shared = build(folder, False), build(folder, True)
    weight = DOLLARS_PER_MINUTE_WAITED * UNITS_PER_DOLLAR / UNITS_PER_MINUTE
    params = pyvrp.SolveParams(neighbourhood=NeighbourhoodParams(weight_wait_time=weight))
    common = {"seed": seed, "collect_stats": False, "params": params}
    began = time.perf_counter()

    def has_warm_start(cost: int) -> bool:
        share = (time.perf_counter() - began) / seconds
        return share >= (SHARE_FOR_WARM_START if cost < np.iinfo(np.int64).max else 1)

    warm = pyvrp.solve(alone, has_warm_start, **common).best
    rides = [([stop.idx for stop in route if stop.is_client()], route.vehicle_type()) for route in warm.routes()]
    start = pyvrp.Solution(shared, [pyvrp.Route(shared, visits, vehicle) for visits, vehicle in rides])
    left = max(0, seconds - (time.perf_counter() - began))
    best = pyvrp.solve(shared, MaxRuntime(left), initial_solution=start, **common).best

    def kind(stop: pyvrp.Activity) -> str:
        return "passenger" if stop.is_client() else "pickup" if stop.is_pickup() else "delivery"

    routes = [
        {"vehicle": route.vehicle_type(), "stops": [{"kind": kind(s), "request": s.idx} for s in route if not s.is_depot()]}
        for route in best.routes()
    ]
    return {"seconds": time.perf_counter() - began, "routes": routes}


if __name__ == "__main__":
    json.dump(solve(Path(sys.argv[1]), float(sys.argv[2]), int(sys.argv[3])), sys.stdout)
