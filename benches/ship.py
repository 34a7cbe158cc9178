"""The whole ship: the moves that pay, a changed list, and growth with size."""

import json
import subprocess
import time
from collections.abc import Sequence
from pathlib import Path
from typing import Any

from command import COMMAND, REFERENCE, generate, print_table, solve

LIKE_THE_SAMPLE = "--bays 20 --stacks 6 --max-tiers 5 --fill 0.6 --target-share 0.2 --segregation none --clearance none"
# Quay cranes, and yard cranes in each block.
TERMINALS = [(2, 2), (3, 1), (4, 1)]


def all_bays(plan: dict[str, Any]) -> list[dict[str, Any]]:
    return [bay for block in plan["plans"] for bay in block["bays"]]


def move_count(plan: dict[str, Any]) -> int:
    return sum(len(bay["moves"]) for bay in all_bays(plan))


def simulate(plan: dict[str, Any], flags: str = "") -> dict[str, Any]:
    command = [str(COMMAND), "simulate", "-", "--json", *flags.split()]
    return dict(json.loads(subprocess.check_output(command, input=json.dumps(plan), text=True)))


def ship_seconds(plan: dict[str, Any], flags: str) -> float:
    return float(simulate(plan, flags)["with"]["ship_s"])


def without_bay(plan: dict[str, Any], index: int) -> dict[str, Any]:
    """The cranes keep their paths, and pass that bay's job by."""
    cut: dict[str, Any] = json.loads(json.dumps(plan))
    block, bay = [(block, bay) for block in cut["plans"] for bay in block["bays"]][index]
    bay.update(moves=[], work_s=0, status="partial")
    cranes = block["schedule"]["cranes"]
    for crane in cranes:
        crane["jobs"] = [job for job in crane["jobs"] if job["bay"] != bay["bay"]]
    makespan = max((job["end_s"] for crane in cranes for job in crane["jobs"]), default=0)
    block["schedule"].update(makespan_s=makespan, lower_bound_s=0, status="feasible")
    block["aim"] = "ship"
    return cut


def by_dropping_bays(plan: dict[str, Any], flags: str) -> int:
    """Drops whole bays, longest first, wherever the ship's time holds to a minute."""
    goal, lengths = ship_seconds(plan, flags) + 60, [len(bay["moves"]) for bay in all_bays(plan)]
    for index in sorted(range(len(lengths)), key=lambda index: -lengths[index]):
        if lengths[index] and ship_seconds(cut := without_bay(plan, index), flags) <= goal:
            plan = cut
    return move_count(plan)


def moves_that_pay() -> None:
    """--aim ship against dropping whole bays, default time limit"""

    def row(name: str, yard: Path, quay_cranes: int, yard_cranes: int) -> Sequence[object]:
        flags = f"--quay-cranes {quay_cranes} --yard-cranes {yard_cranes}"
        full, aimed = solve(yard).plan, solve(yard, f"--aim ship {flags}").plan
        if ship_seconds(aimed, flags) > ship_seconds(full, flags) + 60:
            raise RuntimeError(f"{name}: the ship is late")
        return [name, quay_cranes, yard_cranes, move_count(full), by_dropping_bays(full, flags), move_count(aimed)]

    rows = [row("Sample", REFERENCE / "yard-files/ship/yard.json", *terminal) for terminal in TERMINALS]
    for seed, terminal in enumerate(TERMINALS, 1):
        rows.append(row(f"Seed {seed}", generate(f"--blocks 8 --seed {seed} {LIKE_THE_SAMPLE}"), *terminal))
    print_table(["Yard", "Quay cranes", "Yard cranes a block", "Full plan", "Dropping bays", "Moves that pay"], rows)


def large_yards() -> None:
    """Blocks of 1,000 containers, 50 of them to load"""

    def row(blocks: int) -> Sequence[object]:
        recipe = "--bays 25 --stacks 10 --max-tiers 6 --fill 0.667 --target-share 0.05 --segregation none"
        run = solve(generate(f"--blocks {blocks} {recipe} --clearance none"))
        started = time.perf_counter()
        ship_seconds(run.plan, "--rolled 5 --jitter 5")
        return [blocks, move_count(run.plan), run.seconds, round(run.megabytes), time.perf_counter() - started]

    print_table(["Blocks", "Moves", "Plan, s", "Peak memory, MB", "200 changed lists, s"], [row(100)])
