"""Runs the release build of the command, and has every plan checked."""

import csv
import json
import re
import subprocess
import tempfile
import threading
import time
from collections.abc import Iterable, Sequence
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path
from typing import Any

ROOT = Path(__file__).resolve().parents[1]
REFERENCE = ROOT / "tests/data"
COMMAND = ROOT / "target/release/premarshal"
SCRATCH = tempfile.TemporaryDirectory()


@dataclass
class Run:
    plan: dict[str, Any]
    seconds: float
    """Wall time of the whole process: starting, reading, solving and writing."""
    megabytes: float

    @property
    def moves(self) -> int:
        return sum(len(bay["moves"]) for bay in self.plan["bays"])

    @property
    def bound_moves(self) -> int:
        """The bays' lower bounds, where every move takes the same time."""
        bound_s = sum(float(bay["lower_bound_s"]) for bay in self.plan["bays"])
        return round(bound_s / float(self.plan["block"]["timing"]["move_s"]))

    @property
    def makespan(self) -> float:
        return float(self.plan["schedule"]["makespan_s"])

    @property
    def gap_percent(self) -> float:
        return 100 * (self.makespan / float(self.plan["schedule"]["lower_bound_s"]) - 1)

    def bays_that_are(self, *statuses: str) -> int:
        return sum(bay["status"] in statuses for bay in self.plan["bays"])

    @property
    def is_proven(self) -> bool:
        bays_are = self.bays_that_are("optimal", "given", "unsortable") == len(self.plan["bays"])
        return bays_are and self.plan["schedule"]["status"] == "optimal"


def scratch_file(name: str, text: str) -> Path:
    path = Path(SCRATCH.name) / name
    path.write_text(text)
    return path


def generate(flags: str) -> Path:
    return scratch_file("block.json", subprocess.check_output([COMMAND, "generate", *flags.split()], text=True))


def peak_megabytes(pid: int) -> float:
    """Watches a process to its end, on Linux. The usage that `wait` reports would count this script's memory too."""
    kilobytes = 0
    with suppress(OSError):
        while peak := re.search(r"VmHWM:\s*(\d+)", Path(f"/proc/{pid}/status").read_text()):
            kilobytes = int(peak[1])
            time.sleep(0.01)
    return kilobytes / 1024


def solve(block: Path, flags: str = "") -> Run:
    plan = scratch_file(f"plan-{threading.get_ident()}.json", "")
    with plan.open("w") as output, tempfile.TemporaryFile("w+") as messages:
        started = time.perf_counter()
        process = subprocess.Popen([COMMAND, "solve", block, "--json", *flags.split()], stdout=output, stderr=messages)
        with ThreadPoolExecutor() as watcher:
            megabytes = watcher.submit(peak_megabytes, process.pid)
            status = process.wait()
            seconds = time.perf_counter() - started
        # With 1 the window was too short, and the plan is the best that fits.
        if status not in (0, 1):
            messages.seek(0)
            raise RuntimeError(f"{block}: {messages.read()}")
    subprocess.run([COMMAND, "check", plan], check=True, capture_output=True)
    return Run(json.loads(plan.read_text()), seconds, megabytes.result())


def read_rows(path: Path) -> list[dict[str, str]]:
    return list(csv.DictReader(path.read_text().splitlines()))


def print_table(head: Sequence[str], rows: Iterable[Sequence[object]]) -> None:
    """As Markdown, a row at a time."""

    def print_row(cells: Sequence[object]) -> None:
        print("|", " | ".join(f"{cell:.2f}" if isinstance(cell, float) else str(cell) for cell in cells), "|")

    print_row(head)
    print_row(["---"] * len(head))
    for row in rows:
        print_row(row)
    print()
