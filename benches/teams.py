"""One hard bay on several workers against one."""

import os
import statistics
from collections.abc import Sequence
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from itertools import chain
from pathlib import Path

from command import REFERENCE, generate, print_table, solve
from public import files_of


@dataclass
class Trial:
    """Seconds, each the median of three runs."""

    one: float
    two: float
    side_by_side: float
    """For two separate solves on one worker each, begun together."""
    is_same_plan: bool


def generated_bay(seed: int, stacks: int, tiers: int, fill: float) -> Path:
    recipe = f"--bays 1 --stacks {stacks} --max-tiers {tiers} --fill {fill} --target-share 1"
    return generate(f"--seed {seed} {recipe} --segregation none --clearance none")


def takes_seconds(bay: Path) -> bool:
    return (run := solve(bay, "--threads 1")).is_proven and 1 <= run.seconds < 10


def trial(bay: Path) -> Trial:
    flags = "--time-limit 30 --threads"

    def side_by_side() -> float:
        with ThreadPoolExecutor() as pool:
            return statistics.mean(run.seconds for run in pool.map(solve, [bay] * 2, [f"{flags} 1"] * 2))

    rounds = [(solve(bay, f"{flags} 1"), solve(bay, f"{flags} 2"), side_by_side()) for _ in range(3)]
    ones, twos, pairs = zip(*rounds, strict=True)
    one, two = (statistics.median(run.seconds for run in side) for side in (ones, twos))
    return Trial(one, two, statistics.median(pairs), all(run.plan == ones[0].plan for run in ones + twos))


def print_trials(trials: list[Trial]) -> None:
    def row() -> Sequence[object]:
        one, two = sum(each.one for each in trials), sum(each.two for each in trials)
        gains = [each.one / each.two for each in trials]
        ceiling = 2 * one / sum(each.side_by_side for each in trials)
        return [len(trials), sum(each.is_same_plan for each in trials), one / two, min(gains), max(gains), ceiling]

    print_table(
        ["Bays", "Same plan", "Times as fast", "Least", "Most", "Two separate solves"], [row()] if trials else []
    )


def two_workers() -> None:
    """Generated bays whose proof takes from 1 to 10 s on one worker"""

    def trials(stacks: int, tiers: int, fill: float) -> list[Trial]:
        bays = (generated_bay(seed, stacks, tiers, fill) for seed in range(1, 25))
        return [trial(bay) for bay in bays if takes_seconds(bay)]

    shapes = [(7, 7, 0.74), (8, 7, 0.74), (10, 7, 0.76), (12, 6, 0.8)]
    print_trials([each for shape in shapes for each in trials(*shape)])


def worst_slowdown() -> None:
    """The time on more workers over that on one, for bays whose proof takes from 0.3 to 3 s on one"""

    # The command starts at most one thread for each core.
    counts = [count for count in (2, 4, 8) if count <= max(2, os.cpu_count() or 2)]

    def slowdowns(bay: Path) -> list[float] | None:
        first = solve(bay, "--threads 1 --time-limit 3")
        if not first.is_proven or first.seconds < 0.3:
            return None

        def seconds(threads: int) -> float:
            runs = [solve(bay, f"--threads {threads} --time-limit 20") for _ in range(3)]
            if any(run.plan != first.plan for run in runs):
                raise RuntimeError(f"{bay}: another plan on {threads} threads")
            return statistics.median(run.seconds for run in runs)

        one = seconds(1)
        return [seconds(count) / one for count in counts]

    generated = (generated_bay(seed, *shape) for shape in [(7, 7, 0.74), (10, 7, 0.76)] for seed in range(1, 13))
    ratios = [each for bay in chain([REFERENCE / "threads-stall.json"], generated) if (each := slowdowns(bay))]
    worst = (max(column) for column in zip(*ratios, strict=True))
    print_table(["Bays", *(f"Worst on {count} workers" for count in counts)], [[len(ratios), *worst]])


def two_workers_public(data: Path) -> None:
    """Public bays whose proof takes from 1 to 10 s on one worker"""

    # Each unproven file costs 10 s to rule out, so only groups that are rich in such proofs are tried.
    groups = ["CV/5-4", "CV/5-[6-9]", "CV/5-10", "DLTS/5x5*", "DLTS/10x5*"]
    files = [file for group in groups for folder in sorted(data.glob(group)) for file in files_of(folder)]
    print_trials([trial(file) for file in files if takes_seconds(file)])
