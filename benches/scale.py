"""Large inputs: growth with size, the time limit and memory."""

from collections.abc import Sequence

from command import generate, print_table, scratch_file, solve

CLASSIC = "--segregation none --clearance none --target-share 1"


def many_bays() -> None:
    """Paper-style bays by the hundred, default time limit"""

    def row(bays: int, cranes: int) -> Sequence[object]:
        run = solve(generate(f"--bays {bays}"), f"--cranes {cranes}")
        return [bays, cranes, run.bays_that_are("optimal"), run.gap_percent, run.seconds]

    # One crane's schedule is immediate, so that row times stage 1.
    cases = [(800, 1), (300, 12), (1000, 16)]
    print_table(
        ["Bays", "Cranes", "Bays proven", "Makespan above its bound, %", "Time, s"], (row(*case) for case in cases)
    )


def limits() -> None:
    """The time limit and memory on inputs that cannot be proven"""

    def row(name: str, recipe: str, limit: float, flags: str) -> Sequence[object]:
        run = solve(generate(recipe), f"--time-limit {limit} {flags}")
        return [name, limit, run.seconds, round(run.megabytes), run.bays_that_are("optimal", "feasible")]

    largest = "--stacks 32 --max-tiers 16"
    cases = [
        (
            "1 bay of 10 x 12, one thread",
            f"--bays 1 --stacks 10 --max-tiers 12 --fill 0.8 {CLASSIC}",
            30,
            "--threads 1",
        ),
        ("30 bays of 12 x 6", "--stacks 12 --max-tiers 6", 1, ""),
        ("1,000 bays of 32 x 16, 16 cranes", f"--bays 1000 {largest}", 1, "--cranes 16"),
        ("1,000 bays of 32 x 16, 16 cranes", f"--bays 1000 {largest}", 10, "--cranes 16"),
    ]
    print_table(["Input", "Limit, s", "Time, s", "Peak memory, MB", "Bays sorted"], (row(*case) for case in cases))


def inventories() -> None:
    """Reading one block out of a CSV inventory, and planning it with no time to search"""

    def row(count: int) -> Sequence[object]:
        lines = (
            f"DEMU{n:07},B{n // 600},{n // 24 % 25 + 1},{n // 4 % 6 + 1},{n % 4 + 1},{n + 1}" for n in range(count)
        )
        inventory = scratch_file("inventory.csv", "\n".join(["container,block,bay,stack,tier,order", *lines]))
        run = solve(inventory, "--block B0 --time-limit 0")
        return [count, run.seconds, round(run.megabytes)]

    print_table(["Rows", "Time, s", "Peak memory, MB"], [row(199_000)])
