"""One hard bay on two workers against one."""

import statistics
from collections.abc import Sequence
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from pathlib import Path

from command import generate, print_table, solve
from public import files_of


@dataclass
class Trial:
    """Seconds, each the median of three runs."""

    one: float
    two: float
    side_by_side: float
    """For two separate solves on one worker each, begun together."""
    is_same_plan: bool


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


def print_trials(sets: dict[str, list[Trial]]) -> None:
    def row(name: str, trials: list[Trial]) -> Sequence[object]:
        one, two = sum(each.one for each in trials), sum(each.two for each in trials)
        gains = [each.one / each.two for each in trials]
        ceiling = 2 * one / sum(each.side_by_side for each in trials)
        same = sum(each.is_same_plan for each in trials)
        return [name, len(trials), same, one, two, one / two, min(gains), max(gains), ceiling]

    rows = sets | ({"All": [each for trials in sets.values() for each in trials]} if len(sets) > 1 else {})
    head = ["Set", "Bays", "Same plan", "One worker, s", "Two, s", "Times as fast", "Least", "Most", "Ceiling"]
    print_table(head, (row(name, trials) for name, trials in rows.items() if trials))


def two_workers() -> None:
    """Generated bays whose proof takes from 1 to 10 s on one worker"""

    def trials(stacks: int, tiers: int, fill: float) -> list[Trial]:
        recipe = f"--bays 1 --stacks {stacks} --max-tiers {tiers} --fill {fill} --target-share 1"
        bays = (generate(f"--seed {seed} {recipe} --segregation none --clearance none") for seed in range(1, 25))
        return [trial(bay) for bay in bays if takes_seconds(bay)]

    shapes = [(7, 7, 0.74), (8, 7, 0.74), (10, 7, 0.76), (12, 6, 0.8)]
    print_trials(
        {f"{stacks} x {tiers}, {fill:.0%} full": trials(stacks, tiers, fill) for stacks, tiers, fill in shapes}
    )


def two_workers_public(data: Path) -> None:
    """Public bays whose proof takes from 1 to 10 s on one worker"""

    # Each unproven file costs 10 s to rule out, so only groups that are rich in such proofs are tried.
    groups = ["CV/5-4", "CV/5-[6-9]", "CV/5-10", "DLTS/5x5*", "DLTS/10x5*"]
    files = [file for group in groups for folder in sorted(data.glob(group)) for file in files_of(folder)]
    print_trials({"CV and DLTS": [trial(file) for file in files if takes_seconds(file)]})
