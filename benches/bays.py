"""Stage 1: paper-style blocks, the reference optima and the public single-bay sets."""

import statistics
from collections.abc import Sequence
from pathlib import Path

from command import REFERENCE, generate, print_table, read_rows, solve


def paper_blocks() -> None:
    """Paper-style blocks, both stages, 2 cranes"""
    sets = {
        "Reference blocks": [solve(block) for block in sorted(REFERENCE.glob("bays/block-*.json"))],
        "Seeds 1 to 100": [solve(generate(f"--seed {seed}")) for seed in range(1, 101)],
    }
    print_table(
        ["Blocks", "Count", "Proven", "Proven within 1 s", "Median, s", "Slowest, s"],
        (
            [
                name,
                len(runs),
                sum(run.is_proven for run in runs),
                sum(run.is_proven and run.seconds <= 1 for run in runs),
                statistics.median(run.seconds for run in runs),
                max(run.seconds for run in runs),
            ]
            for name, runs in sets.items()
        ),
    )


def reference_bays() -> None:
    """Bays with known answers"""
    known = read_rows(REFERENCE / "bays/optima.csv")
    runs = {file: solve(REFERENCE / "bays" / file) for file in sorted({row["file"] for row in known})}

    def is_matched(row: dict[str, str]) -> bool:
        bay = next(bay for bay in runs[row["file"]].plan["bays"] if bay["bay"] == int(row["bay"]))
        if row["status"] == "unsortable":
            return bool(bay["status"] == "unsortable")
        extra = len(bay["moves"]) - int(row["moves"])
        return bay["status"] == "optimal" and (extra >= 0 if row["status"] == "at-least" else extra == 0)

    slowest = max(run.seconds for run in runs.values())
    print_table(["Bays", "Matched and proven", "Slowest file, s"], [[len(known), sum(map(is_matched, known)), slowest]])


def crane_motion() -> None:
    """Real crane motion, default time limit"""

    def row(block: Path) -> Sequence[object]:
        run = solve(block, "--crane-motion")
        work, bound = (sum(bay[field] for bay in run.plan["bays"]) for field in ("work_s", "lower_bound_s"))
        return [block.stem, run.bays_that_are("optimal"), 100 * (work / bound - 1), run.gap_percent, run.seconds]

    head = ["Block", "Bays proven", "Work above bound, %", "Schedule above bound, %", "Time, s"]
    print_table(head, map(row, sorted(REFERENCE.glob("bays/block-*.json"))))


def busy_yards() -> None:
    """40 bays of 7 x 5 at 85% full, default time limit"""
    recipe = "--bays 40 --stacks 7 --max-tiers 5 --fill 0.85 --segregation none --clearance none"

    def row(seed: int, lane: int) -> Sequence[object]:
        run = solve(generate(f"--seed {seed} {recipe}"), f"--lane {lane}")
        counts = [run.bays_that_are(*statuses) for statuses in (["optimal", "feasible"], ["optimal"], ["unsortable"])]
        return [seed, lane, *counts, run.moves, run.seconds]

    cases = [(9, 0), (9, 5), (1, 5), (2, 5), (3, 5)]
    print_table(["Seed", "Lane", "Sorted", "Proven", "Unsortable", "Moves", "Time, s"], (row(*case) for case in cases))
