"""Stage 2 as a pairwise CP-SAT model with the load bound, for blocks given as whole seconds of work."""

from itertools import permutations, product
from typing import Any, NamedTuple

from ortools.sat.python import cp_model


class Result(NamedTuple):
    makespan: int | None
    bound: int
    seconds: float


def solve(block: dict[str, Any], cranes: int, time_limit: float) -> Result:

    travel, safety = block["timing"]["travel_s"], block["timing"]["safety_bays"]
    work = {bay["bay"]: bay["work_s"] for bay in block["bays"]}
    horizon = sum(work.values()) + travel * (max(work) - min(work))
    model = cp_model.CpModel()
    makespan = model.new_int_var(0, horizon, "makespan")
    start = {bay: model.new_int_var(0, horizon, "") for bay in work}
    does = {(crane, bay): model.new_bool_var("") for crane in range(cranes) for bay in work}
    for bay, length in work.items():
        model.add_exactly_one(does[crane, bay] for crane in range(cranes))
        model.add(makespan >= start[bay] + length)
    for crane in range(cranes):
        model.add(makespan >= sum(work[bay] * does[crane, bay] for bay in work))

    before = {pair: model.new_bool_var("") for pair in permutations(work, 2)}
    for (first, second), (lower, upper) in product(before, product(range(cranes), repeat=2)):
        reach = abs(first - second) if lower == upper else first - second + safety * (upper - lower)
        if lower > upper or reach <= 0 or (lower == upper and first > second):
            continue
        assigned = [does[lower, first], does[upper, second]]
        earlier = before[first, second]
        model.add(start[second] >= start[first] + work[first] + reach * travel).only_enforce_if([*assigned, earlier])
        model.add(start[first] >= start[second] + work[second] + reach * travel).only_enforce_if([*assigned, ~earlier])
    model.minimize(makespan)

    solver = cp_model.CpSolver()
    solver.parameters.max_time_in_seconds = time_limit
    found = solver.solve(model) in (cp_model.OPTIMAL, cp_model.FEASIBLE)
    return Result(solver.value(makespan) if found else None, round(solver.best_objective_bound), solver.wall_time)
