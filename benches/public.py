"""Stage 1 on the public single-bay sets, each in a folder of its own under the data folder."""

import hashlib
from collections import defaultdict
from collections.abc import Callable, Sequence
from functools import cache
from pathlib import Path

from command import Run, print_table, read_rows, solve

SETS = ["CV", "BF", "DLTS"]
Row = dict[str, str]
DLTS_FLAGS = "--threads 1 --time-limit 10"

# The DLTS bays of 10 stacks that the published solver had not proven after a week: its plan and its bound, in moves.
# A bay is found by its fingerprint, so that the files may lie in any folders.
OPEN_BAYS = {
    "889b1573ec91": ("cv1_test 231", 39, 38),
    "79ec839ba68a": ("cv1_test 244", 42, 41),
    "b92cee2d7c27": ("cv1_validation 68", 44, 43),
    "7fe2fc2dd6df": ("cv1_validation 124", 42, 41),
    "8c203f8e6fe5": ("cv1_validation 171", 48, 47),
    "3aa5c897a9ba": ("cv2_test 231", 39, 38),
    "551811e5b564": ("cv3_test 231", 39, 38),
}


def files_of(folder: Path) -> list[Path]:
    return sorted(file for file in folder.rglob("*") if file.suffix in (".dat", ".bay"))


def fingerprint(file: Path) -> str:
    return hashlib.sha256(b" ".join(file.read_bytes().split())).hexdigest()[:12]


@cache
def sorted_run(file: Path, flags: str) -> Run:
    run = solve(file, flags)
    if not run.bays_that_are("optimal", "feasible"):
        raise RuntimeError(f"{file} was left unsorted.")
    return run


def short_run(file: Path) -> Run:
    return sorted_run(file, "--threads 1 --time-limit 2")


def totals(runs: Sequence[Run]) -> tuple[int, int, int, float]:
    return len(runs), sum(run.is_proven for run in runs), sum(run.moves for run in runs), sum(r.seconds for r in runs)


def dlts(data: Path) -> None:
    """Every DLTS file, 10 s each on one thread"""
    runs = [sorted_run(file, DLTS_FLAGS) for file in files_of(data / "DLTS")]
    print_table(["Files", "Proven", "Moves", "Time, s"], [totals(runs)] if runs else [])


def dlts_open(data: Path) -> None:
    """The DLTS bays that were still open after a week, 10 s each on one thread"""
    files = {fingerprint(file): file for file in files_of(data / "DLTS")}

    def row(mark: str, name: str, plan: int, bound: int) -> Sequence[object]:
        if mark not in files:
            return [name, plan, bound, "No file", "", "", ""]
        run = sorted_run(files[mark], DLTS_FLAGS)
        if run.moves < bound or run.bound_moves > plan:
            raise RuntimeError(f"{files[mark]} contradicts the published result.")
        answers = ("Yes" if answer else "No" for answer in (run.is_proven, run.moves == bound))
        return [name, plan, bound, run.moves, *answers, run.seconds]

    head = ["Bay", "Published plan", "Published bound", "Our plan", "Proven by us", "Meets their bound", "Time, s"]
    print_table(head, (row(mark, *published) for mark, published in OPEN_BAYS.items()))


def public_sets(data: Path) -> None:
    """Every CV and BF file, 2 s each on one thread"""
    groups: dict[tuple[str, int], list[Run]] = defaultdict(list)
    for name in ("CV", "BF"):
        for run in map(short_run, files_of(data / name)):
            groups[name, run.plan["block"]["max_tiers"]].append(run)
    rows = ([*group, *totals(groups[group])] for group in sorted(groups))
    print_table(["Set", "Height limit", "Files", "Proven", "Moves", "Time, s"], rows)


def tallest_groups(data: Path) -> None:
    """CV 10-6 and 10-10 against our own lower bound, 2 s each on one thread"""

    def row(group: str, files: list[Path]) -> Sequence[object]:
        runs = [short_run(file) for file in files]
        moves, bound = sum(run.moves for run in runs), sum(run.bound_moves for run in runs)
        gaps = [round(100 * (run.moves / run.bound_moves - 1)) for run in runs]
        return [group, len(runs), moves, bound, round(100 * (moves / bound - 1)), f"{min(gaps)} to {max(gaps)}"]

    groups = {f"CV {group}": files_of(data / "CV" / group) for group in ("10-6", "10-10")}
    head = ["Group", "Files", "Moves", "Our bound", "Above it, %", "Single files, %"]
    print_table(head, (row(group, files) for group, files in groups.items() if files))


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
        runs = [short_run(data / record["file"]) for record in known]
        files, proven, moves, seconds = totals(runs)
        matched = sum(run.moves <= int(record["best_moves"]) for run, record in zip(runs, known))
        best = sum(int(record["best_moves"]) for record in known)
        return [group, files, matched, proven, moves, best, 100 * (moves / best - 1), seconds]

    def group_of(record: Row) -> str:
        name, group = Path(record["file"]).parts[:2]
        return name if name != "CV" else "CV 5-6 to 5-10" if group.startswith("5-") else f"CV {group}"

    table = data / "records.csv"
    groups = others_results(table, group_of)
    groups |= others_results(table, lambda record: "All CV" if record["file"].startswith("CV/") else None)
    head = ["Group", "Files", "As short or shorter", "Proven", "Our moves", "The record's", "Difference, %", "Time, s"]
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
