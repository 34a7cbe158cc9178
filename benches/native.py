"""Prints the native figures of docs/benchmarks.md. Run it through scripts/bench.sh, on a machine with nothing else to do."""

import argparse
from pathlib import Path

import bays
import cranes
import fleet
import public
import remedies
import scale
import ship
import teams

OWN_DATA = [
    bays.paper_blocks,
    bays.reference_bays,
    bays.crane_motion,
    bays.busy_yards,
    teams.two_workers,
    teams.worst_slowdown,
    cranes.table_2,
    cranes.reference_schedules,
    cranes.cp_sat_peer,
    scale.many_bays,
    scale.limits,
    scale.inventories,
    ship.moves_that_pay,
    ship.large_yards,
    remedies.swaps_and_sending_away,
    remedies.large_swaps,
    fleet.one_fleet,
    fleet.fleet_for_the_ship,
    fleet.large_fleets,
]
OUTSIDE_DATA = [
    public.dlts,
    public.dlts_open,
    public.records,
    public.public_sets,
    public.tallest_groups,
    public.exact_peer,
    teams.two_workers_public,
]


def main() -> None:
    own = {section.__name__: section for section in OWN_DATA}
    outside = {section.__name__: section for section in OUTSIDE_DATA}
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--data", type=Path, metavar="FOLDER", help="holds any of CV/, BF/ and DLTS/")
    parser.add_argument("sections", nargs="*", help=f"any of {', '.join([*own, *outside])}; by default all")
    arguments = parser.parse_args()
    available = [*own, *(outside if arguments.data else [])]
    if unknown := set(arguments.sections) - set(available):
        parser.error(f"{', '.join(sorted(unknown))}: no such section, or it needs --data")
    for name in arguments.sections or available:
        print(f"### {(own | outside)[name].__doc__} ({name})\n", flush=True)
        if name in own:
            own[name]()
        else:
            outside[name](arguments.data)


if __name__ == "__main__":
    main()
