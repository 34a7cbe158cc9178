"""Stage 1: paper-style blocks, the reference optima and the public single-bay sets."""

import statistics
from collections.abc import Sequence
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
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


def two_workers() -> None:
    """Generated bays whose proof takes from 1 to 10 s on one worker"""
    shapes = [(7, 7, 0.74), (8, 7, 0.74), (10, 7, 0.76), (12, 6, 0.8)]

    def trials(stacks: int, tiers: int, fill: float) -> list[TeamTrial]:
        recipe = f"--bays 1 --stacks {stacks} --max-tiers {tiers} --fill {fill} --target-share 1"
        bays = (generate(f"--seed {seed} {recipe} --segregation none --clearance none") for seed in range(1, 25))
        return [
            team_trial(bay) for bay in bays if (run := solve(bay, "--threads 1")).is_proven and 1 <= run.seconds < 10
        ]

    def row(name: str, done: list[TeamTrial]) -> Sequence[object]:
        one, two = sum(trial.one for trial in done), sum(trial.two for trial in done)
        gains = [trial.one / trial.two for trial in done]
        ceiling = 2 * one / sum(trial.side_by_side for trial in done)
        same = sum(trial.is_same_plan for trial in done)
        return [name, len(done), same, one, two, one / two, min(gains), max(gains), ceiling]

    sets = {f"{stacks} x {tiers}, {fill:.0%} full": trials(stacks, tiers, fill) for stacks, tiers, fill in shapes}
    sets["All"] = [trial for done in sets.values() for trial in done]
    head = [
        "Size",
        "Bays",
        "Same plan",
        "One worker, s",
        "Two, s",
        "Times as fast",
        "Least",
        "Most",
        "The machine's gain",
    ]
    print_table(head, (row(name, done) for name, done in sets.items() if done))


@dataclass
class TeamTrial:
    """Seconds, each the median of three runs."""

    one: float
    two: float
    side_by_side: float
    """For two separate solves on one worker each, begun together."""
    is_same_plan: bool


def team_trial(bay: Path) -> TeamTrial:
    flags = "--time-limit 30 --threads"

    def side_by_side() -> float:
        with ThreadPoolExecutor() as pool:
            return statistics.mean(run.seconds for run in pool.map(solve, [bay] * 2, [f"{flags} 1"] * 2))

    ones, twos, pairs = zip(
        *((solve(bay, f"{flags} 1"), solve(bay, f"{flags} 2"), side_by_side()) for _ in range(3)), strict=True
    )
    one, two = (statistics.median(run.seconds for run in runs) for runs in (ones, twos))
    return TeamTrial(one, two, statistics.median(pairs), all(run.plan == ones[0].plan for run in ones + twos))
