"""One fleet for the yard: what it clears in a short window, against packing each block's own plans, and at size."""

import json
import math
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import Any

from command import REFERENCE, Run, generate, print_table, scratch_file, solve
from ortools.sat.python import cp_model
from remedies import LARGE, blocking_left, yards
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


def one_fleet() -> None:
    """Three cranes with a short window, and with none. PREMARSHAL_SHIP_FLAGS='YARD FLAGS' adds a ship from elsewhere"""

    def rows(name: str, yard: Path, flags: str) -> Iterator[Sequence[object]]:
        whole = solve(yard, f"{flags} --yard-fleet {CRANES}")
        gap = 100 * (makespan(whole) / whole.plan["fleet"]["lower_bound_s"] - 1)
        yield [name, "None", round(makespan(whole) / 60), cleared(whole.plan), f"{gap:.2f}% sooner", ""]
        blocks = [list(one_crane_plans(part["block"])) for part in whole.plan["plans"]]
        for hours in (3, 5):
            if makespan(whole) > 3600 * hours:
                run = solve(yard, f"{flags} --yard-fleet {CRANES} --window {hours}h")
                bound = f"{run.plan['fleet'].get('most_cleared')} cleared"
                yield ["", f"{hours} h", "", cleared(run.plan), bound, packed(blocks, 3600 * hours)]

    head = ["Yard", "Window", "All the work, min", "Cleared", "Bound", "Cleared by packing"]
    print_table(head, (row for yard in yards() for row in rows(*yard)))


def fleet_for_the_ship() -> None:
    """Two cranes for one hour: how much sooner the ship is loaded under each aim"""

    def row(name: str, yard: Path, flags: str) -> Sequence[object]:
        runs = [solve(yard, f"{flags} --yard-fleet 2 --window 1h --aim {aim}") for aim in ("sorted", "ship")]
        loadings = [simulate(run.plan) for run in runs]
        return [name, *(round((each["without"]["ship_s"] - each["with"]["ship_s"]) / 60) for each in loadings)]

    print_table(["Yard", "`--aim sorted`, min", "`--aim ship`, min"], (row(*yard) for yard in yards()))


def large_fleets() -> None:
    """100 blocks of 1,000 containers with 16 cranes, and many cranes in one block"""
    yard = generate(f"--blocks 100 {LARGE}")

    def row(flags: str) -> Sequence[object]:
        run = solve(yard, f"--yard-fleet 16 {flags}")
        bound = run.plan["fleet"].get("most_cleared", "")
        return [f"`{flags}`" if flags else "None", cleared(run.plan), bound, run.seconds, round(run.megabytes)]

    cases = ["", "--window 3h --breaks 1h-1h30m", "--window 3h --time-limit 2"]
    print_table(["Flags", "Cleared", "Its bound", "Time, s", "Peak memory, MB"], map(row, cases))

    def beside(cranes: int) -> Sequence[object]:
        """The break comes after the work, and only keeps stage 2 from taking the fleet's place."""
        table_2 = REFERENCE / "paper/table-2.json"
        own, shared = solve(table_2, f"--cranes {cranes}"), solve(table_2, f"--yard-fleet {cranes} --breaks 20h-21h")
        return [cranes, own.makespan / 60, makespan(shared) / 60]

    print_table(["Cranes on Table 2", "Stage 2, min", "The fleet's search, min"], map(beside, [2, 4, 8]))
