"""Swaps and sending away: what they save, and how they grow with size."""

import json
import os
import time
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import Any

from command import REFERENCE, generate, print_table, scratch_file, solve
from ship import all_bays, move_count, simulate

BOTH = "--swap-within 1000 --send-away"
LIKE_THE_NIGHT = "--by-port --blocks 16 --bays 15 --stacks 6 --max-tiers 5 --fill 0.73 --target-share 0.14"
LARGE = "--by-port --bays 25 --stacks 10 --max-tiers 6 --fill 0.667 --target-share 0.05"


def blocking_left(plan: dict[str, Any]) -> int:
    """Makes the moves, and counts each container that lies on one that loads sooner."""
    count = 0
    for bay, planned in zip((bay for each in plan["plans"] for bay in each["block"]["bays"]), all_bays(plan)):
        orders = [[held if isinstance(held, int) else held.get("order") for held in stack] for stack in bay["stacks"]]
        stacks = {number: [order or 2**32 for order in stack] for number, stack in enumerate([[], [], *orders], -1)}
        for source, destination in planned["moves"]:
            stacks[destination].append(stacks[source].pop())
        del stacks[-1]
        count += sum(order > min(stack[: tier + 1]) for stack in stacks.values() for tier, order in enumerate(stack))
    return count


def yards() -> Iterator[tuple[str, Path, str]]:
    """Each with its name and its flags."""
    if other := os.environ.get("PREMARSHAL_SHIP_FLAGS"):
        yard, flags = other.split(maxsplit=1)
        yield "Real ship", Path(yard), flags
    night = REFERENCE / "yard-files/night"
    yield "Night", night / "yard.csv", f"--load-list {night / 'work-plan.csv'} --all-blocks"
    yield "Seed 1", generate(f"{LIKE_THE_NIGHT} --seed 1"), ""


def swaps_and_sending_away() -> None:
    """Re-stacking alone, and with both remedies. PREMARSHAL_SHIP_FLAGS='YARD FLAGS' adds a ship from elsewhere"""

    def rows(name: str, yard: Path, flags: str) -> Iterator[Sequence[object]]:
        plain, both = solve(yard, flags).plan, solve(yard, f"{flags} {BOTH}").plan
        before, after = simulate(plain), simulate(both)

        def outcome(loading: dict[str, Any]) -> list[int]:
            return [loading["rehandles"], round((loading["ship_s"] - after["planned_s"]) / 60)]

        sent = sum(destination == -1 for bay in all_bays(both) for _, destination in bay["moves"])
        yield [name, "None", 0, 0, 0, *outcome(before["without"])]
        yield ["", "Re-stack", move_count(plain), 0, 0, *outcome(before["with"])]
        yield ["", "Swap, send away and re-stack", move_count(both), sent, len(both["swaps"]), *outcome(after["with"])]

    head = ["Yard", "Plan", "Moves", "Sent away", "Swapped", "Rehandles left", "Ship late, min"]
    print_table(head, (row for yard in yards() for row in rows(*yard)))


def large_swaps() -> None:
    """Blocks of 1,000 containers, 50 of them to load, with both remedies, and with all orders equal"""

    def row(blocks: int) -> Sequence[object]:
        yard = generate(f"--blocks {blocks} {LARGE}")
        plain, both = solve(yard), solve(yard, BOTH)
        equal = json.loads(yard.read_text())
        for stack in (stack for block in equal["blocks"] for bay in block["bays"] for stack in bay["stacks"]):
            for target in (held for held in stack if held.get("order")):
                target["order"] = 1
                del target["planned_s"], target["quay_crane"]
        aimed = solve(scratch_file("equal.json", json.dumps(equal)), "--aim ship --time-limit 1")
        started = time.perf_counter()
        simulate(aimed.plan, "--rolled 5")
        rolled = time.perf_counter() - started
        moves = [move_count(plain.plan), move_count(both.plan)]
        return [blocks, *moves, both.seconds, round(both.megabytes), rolled, aimed.seconds]

    head = [
        "Blocks",
        "Re-stack, moves",
        "With both, moves",
        "Plan, s",
        "Peak memory, MB",
        "Equal orders: changed lists, s",
        "Equal orders: moves that pay, s",
    ]
    print_table(head, map(row, [10, 100]))
