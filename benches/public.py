"""Stage 1 on the public single-bay sets, each in a folder of its own under the data folder."""

from collections import defaultdict
from collections.abc import Callable, Sequence
from functools import cache
from pathlib import Path

from command import Run, print_table, read_rows, solve

SETS = ["CV", "BF", "DLTS"]
Row = dict[str, str]


def files_of(folder: Path) -> list[Path]:
    return sorted(file for file in folder.rglob("*") if file.suffix in (".dat", ".bay"))


@cache
def short_run(file: Path) -> Run:
    run = solve(file, "--threads 1 --time-limit 2")
    if not run.bays_that_are("optimal", "feasible"):
        raise RuntimeError(f"{file} was left unsorted.")
    return run


def totals(files: Sequence[Path]) -> tuple[int, int, int, float]:
    runs = [short_run(file) for file in files]
    return len(runs), sum(run.is_proven for run in runs), sum(run.moves for run in runs), sum(r.seconds for r in runs)


def public_sets(data: Path) -> None:
    """Every file, 2 s each on one thread"""
    for name in SETS:
        groups: dict[str, list[Path]] = defaultdict(list)
        for file in files_of(data / name):
            groups[file.parent.name].append(file)
        groups[f"All {name}"] = [file for files in groups.values() for file in files]
        rows = ([group, *totals(files)] for group, files in groups.items() if files)
        print_table(["Group", "Files", "Proven", "Moves", "Time, s"], rows)


def others_results(table: Path, group_of: Callable[[Row], str | None]) -> dict[str, list[Row]]:
    """The tables are optional, so one that is missing has no rows."""
    groups: dict[str, list[Row]] = defaultdict(list)
    for row in read_rows(table) if table.exists() else []:
        if group := group_of(row):
            groups[group].append(row)
    return groups


def records(data: Path) -> None:
    """Against the best published plans of records.csv, 2 s each on one thread"""

    def row(group: str, known: list[Row]) -> Sequence[object]:
        files, proven, moves, seconds = totals([data / record["file"] for record in known])
        matched = sum(short_run(data / record["file"]).moves <= int(record["best_moves"]) for record in known)
        best = sum(int(record["best_moves"]) for record in known)
        return [group, files, matched, proven, moves, best, 100 * (moves / best - 1), seconds]

    table = data / "records.csv"
    groups = others_results(table, lambda record: "/".join(Path(record["file"]).parts[:2]).split("_")[0])
    groups |= others_results(table, lambda record: f"All {Path(record['file']).parts[0]}")
    head = ["Group", "Files", "At the record or under", "Proven", "Moves", "Record", "More, %", "Time, s"]
    print_table(head, (row(*group) for group in groups.items()))


def exact_peer(data: Path) -> None:
    """The files that the exact peer of peers.csv proved, one thread"""

    def row(name: str, files: list[Row]) -> Sequence[object]:
        runs = [solve(data / peer["file"], "--threads 1 --time-limit 60") for peer in files]
        proven = sum(run.is_proven and run.moves == int(peer["best_moves"]) for run, peer in zip(runs, files))
        ours, theirs = sum(run.seconds for run in runs), sum(float(peer["exact_s"]) for peer in files)
        return [name, len(files), proven, ours, theirs, theirs / ours]

    groups = others_results(data / "peers.csv", lambda peer: Path(peer["file"]).parts[0] if peer["exact_s"] else None)
    head = ["Set", "Files", "Matched and proven", "Time, s", "Peer's time, s", "Times as fast"]
    print_table(head, (row(*group) for group in groups.items() if group[0] in SETS))
