"""One fleet for the yard: what it clears in a short window, against packing each block's own plans, and at size."""

import json
import math
import os
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import Any

from command import REFERENCE, Run, generate, print_table, scratch_file, solve
from ortools.sat.python import cp_model
from remedies import LARGE, LIKE_THE_NIGHT, blocking_left
from ship import simulate

CRANES = 3
TRANSFER_S = 900
STEP_MINUTES = 6


def cleared(plan: dict[str, Any]) -> int:
    def untouched(part: dict[str, Any]) -> dict[str, Any]:
        return part | {"bays": [bay | {"moves": []} for bay in part["bays"]]}

    return blocking_left({"plans": [untouched(part) for part in plan["plans"]]}) - blocking_left(plan)


def makespan(run: Run) -> float:
    return float(max(part["schedule"]["makespan_s"] for part in run.plan["plans"]))


def one_crane_plans(block: dict[str, Any]) -> Iterator[tuple[int, int]]:
    """The seconds that each takes and what it clears, for ever longer windows until all the work fits."""
    path = scratch_file("one-block.json", json.dumps(block))
    for minutes in range(STEP_MINUTES, 301, STEP_MINUTES):
        run = solve(path, f"--cranes 1 --window {minutes}m --time-limit 0.4")
        yield math.ceil(run.makespan), cleared({"plans": [run.plan]})
        if not run.plan.get("cut_by_window"):
            return


def packed(blocks: list[list[tuple[int, int]]], window_s: int) -> int:
    """The most that the cranes clear if each block gets at most one of its plans, from one crane."""
    model = cp_model.CpModel()
    takes = [[[model.new_bool_var("") for _ in plans] for plans in blocks] for _ in range(CRANES)]
    for index in range(len(blocks)):
        model.add_at_most_one(take for crane in takes for take in crane[index])
    gains = []
    for crane in takes:
        own = [pair for block, plans in zip(crane, blocks) for pair in zip(block, plans)]
        model.add(sum(take * (seconds + TRANSFER_S) for take, (seconds, _) in own) <= window_s + TRANSFER_S)
        gains += [take * count for take, (_, count) in own]
    model.maximize(sum(gains))
    solver = cp_model.CpSolver()
    solver.parameters.max_time_in_seconds = 15
    solver.solve(model)
    return round(float(solver.objective_value))


def yards() -> Iterator[tuple[str, Path, str]]:
    night = REFERENCE / "yard-files/night"
    yield "Night", night / "yard.csv", f"--load-list {night / 'work-plan.csv'} --all-blocks"
    for seed in (1, 2, 3):
        yield f"Seed {seed}", generate(f"{LIKE_THE_NIGHT} --seed {seed}"), ""
    if other := os.environ.get("PREMARSHAL_SHIP_FLAGS"):
        yard, flags = other.split(maxsplit=1)
        yield "Other ship", Path(yard), flags


def one_fleet() -> None:
    """Three cranes with a short window, and with none. PREMARSHAL_SHIP_FLAGS='YARD FLAGS' adds a ship from elsewhere"""

    def row(name: str, yard: Path, flags: str) -> Sequence[object]:
        whole = solve(yard, f"{flags} --yard-fleet {CRANES}")
        blocks = [list(one_crane_plans(part["block"])) for part in whole.plan["plans"]]
        cells: list[object] = [name]
        for hours in (3, 5):
            run = solve(yard, f"{flags} --yard-fleet {CRANES} --window {hours}h")
            bound = run.plan["fleet"].get("most_cleared", "all fits")
            cells.append(f"{packed(blocks, 3600 * hours)}, {cleared(run.plan)}, {bound}")
        gap = 100 * (makespan(whole) / whole.plan["fleet"]["lower_bound_s"] - 1)
        return [*cells, round(makespan(whole) / 60), gap]

    head = ["Yard", "3 h: packed, cleared, bound", "5 h", "All the work, min", "Gap, %"]
    print_table(head, (row(*yard) for yard in yards()))


def fleet_for_the_ship() -> None:
    """Two cranes for one hour: how much sooner the ship is loaded under each aim"""

    def row(name: str, yard: Path, flags: str) -> Sequence[object]:
        runs = [solve(yard, f"{flags} --yard-fleet 2 --window 1h --aim {aim}") for aim in ("sorted", "ship")]
        loadings = [simulate(run.plan) for run in runs]
        return [name, *(round((each["without"]["ship_s"] - each["with"]["ship_s"]) / 60) for each in loadings)]

    print_table(["Yard", "--aim sorted, min", "--aim ship, min"], (row(*yard) for yard in yards()))


def large_fleets() -> None:
    """100 blocks of 1,000 containers with 16 cranes, and many cranes in one block"""
    yard = generate(f"--blocks 100 {LARGE}")

    def row(flags: str) -> Sequence[object]:
        run = solve(yard, f"--yard-fleet 16 {flags}")
        bound = run.plan["fleet"].get("most_cleared") or round(run.plan["fleet"].get("lower_bound_s", 0) / 60)
        return [flags, cleared(run.plan), round(makespan(run) / 60), bound, run.seconds, round(run.megabytes)]

    cases = ["", "--window 3h --breaks 1h-1h30m", "--window 3h --time-limit 2", "--window 30m --aim ship"]
    print_table(["Flags", "Cleared", "Done in, min", "Bound", "Time, s", "Peak memory, MB"], map(row, cases))

    def beside(cranes: int) -> Sequence[object]:
        """The break comes after the work, and only keeps stage 2 from taking the fleet's place."""
        table_2 = REFERENCE / "paper/table-2.json"
        own, shared = solve(table_2, f"--cranes {cranes}"), solve(table_2, f"--yard-fleet {cranes} --breaks 20h-21h")
        return [cranes, own.makespan / 60, makespan(shared) / 60]

    print_table(["Cranes on Table 2", "Stage 2, min", "The fleet's search, min"], map(beside, [2, 3, 4, 6, 8]))
