"""Stage 2: Table 2 of Duan et al. and the reference optima, with CP-SAT as the peer."""

import json
from collections.abc import Sequence
from pathlib import Path

import cp_sat
from command import REFERENCE, print_table, read_rows, scratch_file, solve

TABLE_2 = REFERENCE / "paper/table-2.json"


def table_2() -> None:
    """Table 2, 1 s"""

    def row(cranes: int) -> Sequence[object]:
        run = solve(TABLE_2, f"--cranes {cranes} --time-limit 1")
        return [cranes, run.makespan / 60, run.plan["schedule"]["status"], f"{run.seconds:.3f}"]

    print_table(["Cranes", "Makespan, min", "Status", "Time, s"], map(row, [2, 3, 4, 6]))


def first_bays(count: int) -> Path:
    block = json.loads(TABLE_2.read_text())
    return scratch_file(f"first-{count}.json", json.dumps({**block, "bays": block["bays"][:count]}))


def reference_schedules() -> None:
    """Schedules with known optima"""
    paper, made = read_rows(REFERENCE / "paper/optima.csv"), read_rows(REFERENCE / "cranes/optima.csv")
    cases = [(first_bays(int(row["first_bays"])), row["cranes"], row["optimum_s"]) for row in paper]
    cases += [(REFERENCE / "cranes" / row["file"], row["cranes"], row["makespan_s"]) for row in made]
    runs = [(solve(block, f"--cranes {cranes}"), float(optimum)) for block, cranes, optimum in cases]
    matched = sum(run.is_proven and run.makespan == optimum for run, optimum in runs)
    seconds = sum(run.seconds for run, _ in runs)
    print_table(["Schedules", "Matched and proven", "Time, s"], [[len(runs), matched, seconds]])


def cp_sat_peer() -> None:
    """Against CP-SAT, which has 60 s and every core"""

    def row(block: Path, cranes: int) -> Sequence[object]:
        ours, peer = solve(block, f"--cranes {cranes}"), cp_sat.solve(json.loads(block.read_text()), cranes, 60)
        figures = [round(ours.makespan), ours.plan["schedule"]["status"], f"{ours.seconds:.3f}"]
        return [len(ours.plan["bays"]), cranes, *figures, peer.makespan, peer.bound, peer.seconds]

    head = ["Bays", "Cranes", "Makespan, s", "Status", "Time, s", "CP-SAT's makespan", "Its bound", "Its time, s"]
    print_table(head, (row(*case) for case in [(first_bays(11), 2), (TABLE_2, 2), (TABLE_2, 3), (TABLE_2, 4)]))
