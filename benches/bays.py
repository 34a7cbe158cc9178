"""Stage 1: paper-style blocks, the reference optima and busy yards."""

import statistics
from collections.abc import Sequence

from command import REFERENCE, generate, print_table, read_rows, solve


def paper_blocks() -> None:
    """Paper-style blocks, both stages, 2 cranes"""
    runs = [solve(generate(f"--seed {seed}")) for seed in range(1, 101)]
    times = [run.seconds for run in runs]
    row = [len(runs), sum(run.is_proven for run in runs), statistics.median(times), max(times)]
    print_table(["Blocks", "Proven", "Median, s", "Slowest, s"], [row])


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
    runs = [solve(block, "--crane-motion") for block in sorted(REFERENCE.glob("bays/block-*.json"))]
    bays, proven = sum(len(run.plan["bays"]) for run in runs), sum(run.bays_that_are("optimal") for run in runs)
    row = [len(runs), bays, proven, max(run.seconds for run in runs)]
    print_table(["Blocks", "Bays", "Bays proven", "Slowest block, s"], [row])


def busy_yards() -> None:
    """40 bays of 7 x 5 at 85% full, default time limit"""
    recipe = "--bays 40 --stacks 7 --max-tiers 5 --fill 0.85 --segregation none --clearance none"

    def row(seed: int, lane: int) -> Sequence[object]:
        run = solve(generate(f"--seed {seed} {recipe}"), f"--lane {lane}")
        counts = [run.bays_that_are(*statuses) for statuses in (["optimal", "feasible"], ["optimal"], ["unsortable"])]
        return [seed, lane, *counts, run.moves, run.seconds]

    cases = [(9, 0), (9, 5), (3, 5)]
    print_table(["Seed", "Lane", "Sorted", "Proven", "Unsortable", "Moves", "Time, s"], (row(*case) for case in cases))
