"""Stage 1: paper-style blocks, the reference optima and the public single-bay sets."""

import statistics
from collections.abc import Iterator, Sequence
from itertools import groupby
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


def peers(data: Path, name: str) -> list[dict[str, str]]:
    return [row for row in read_rows(data / "peers.csv") if row["file"].startswith(f"{name}/")]


def exact_peer(data: Path) -> None:
    """The CV and BF files that the exact peer proved, one thread"""

    def row(name: str) -> Sequence[object]:
        files = [peer for peer in peers(data, name) if peer["exact_s"]]
        runs = [solve(data / peer["file"], "--threads 1 --time-limit 60") for peer in files]
        proven = sum(run.is_proven and run.moves == int(peer["best_moves"]) for run, peer in zip(runs, files))
        return [name, len(files), proven, sum(run.seconds for run in runs), sum(float(p["exact_s"]) for p in files)]

    print_table(["Set", "Files", "Matched and proven", "Time, s", "Peer's time, s"], map(row, ["CV", "BF"]))


def beam_peer(data: Path) -> None:
    """CV and BF against the beam-search peer, 2 s a file on one thread"""

    def rows(name: str) -> Iterator[Sequence[object]]:
        totals = [0, 0, 0, 0]
        for group, members in groupby(peers(data, name), lambda peer: Path(peer["file"]).parent):
            files = list(members)
            runs = [solve(data / peer["file"], "--threads 1 --time-limit 2") for peer in files]
            if not all(run.bays_that_are("optimal", "feasible") for run in runs):
                raise RuntimeError(f"A bay of {group} was left unsorted.")
            ours, theirs = sum(run.moves for run in runs), sum(int(peer["beam_moves"]) for peer in files)
            figures = [len(files), sum(run.is_proven for run in runs), ours, theirs]
            totals = [total + figure for total, figure in zip(totals, figures)]
            yield [group, *figures, 100 * (1 - ours / theirs)]
        yield [f"All {name}", *totals, 100 * (1 - totals[2] / totals[3])]

    for name in ["CV", "BF"]:
        print_table(["Group", "Files", "Proven", "Moves", "Peer's moves", "Fewer, %"], rows(name))
