"""HiGHS solves the exported models of both stages, and must reach the optimum that the command proves."""

import itertools
import json
import os
import random
import subprocess
import tempfile
import unittest
from pathlib import Path

import highspy

ROOT = Path(__file__).resolve().parents[2]
COMMAND = os.environ.get("PREMARSHAL", ROOT / "target/debug/premarshal")
SEGREGATIONS = ["odd-even", "by-stack", "none"]
CLEARANCES = ["source-height", "full-stack", "none"]
# PREMARSHAL_TEST_SCALE=10 tries ten times as many random cases.
SCALE = int(os.environ.get("PREMARSHAL_TEST_SCALE", "1"))


def data(name):
    return json.loads((ROOT / "tests/data" / name).read_text())


def premarshal(*arguments):
    result = subprocess.run([COMMAND, *map(str, arguments)], capture_output=True, text=True, check=False)
    if result.returncode != 0:
        raise AssertionError(result.stderr)
    return result.stdout


class ModelTest(unittest.TestCase):
    def setUp(self):
        self.folder = Path(self.enterContext(tempfile.TemporaryDirectory()))

    def solve(self, block, cranes):
        """Our plan for the block. The exports that follow are of this plan."""
        (self.folder / "block.json").write_text(json.dumps(block))
        plan = premarshal("solve", self.folder / "block.json", "--json", "--cranes", cranes, "--time-limit", 60)
        (self.folder / "plan.json").write_text(plan)
        return json.loads(plan)

    def highs_optimum(self, *flags):
        """HiGHS's optimum in seconds, or None if it proves the model infeasible."""
        model = self.folder / "model.lp"
        premarshal("export", self.folder / "plan.json", "--format", "lp", "-o", model, *flags)
        highs = highspy.Highs()
        for name, value in [("output_flag", False), ("threads", 1), ("mip_rel_gap", 0.0)]:
            highs.setOptionValue(name, value)
        self.assertEqual(highs.readModel(str(model)), highspy.HighsStatus.kOk)
        highs.run()
        if highs.getModelStatus() == highspy.HighsModelStatus.kInfeasible:
            return None
        self.assertEqual(highs.getModelStatus(), highspy.HighsModelStatus.kOptimal)
        return highs.getObjectiveValue()


class Schedules(ModelTest):
    def assert_agrees(self, block, cranes):
        schedule = self.solve(block, cranes)["schedule"]
        self.assertEqual(schedule["status"], "optimal")
        self.assertAlmostEqual(self.highs_optimum(), schedule["makespan_s"], delta=0.1)
        return schedule["makespan_s"]

    def test_the_first_seven_bays_of_table_2_take_5300_s(self):
        block = data("paper/table-2.json")
        block["bays"] = block["bays"][:7]
        self.assertEqual(self.assert_agrees(block, 2), 5300)

    def test_a_block_with_no_work_takes_no_time(self):
        self.assertEqual(self.assert_agrees({"bays": [{"bay": 1, "work_s": 0}]}, 2), 0)

    def test_gaps_start_bays_ready_times_trips_and_rail_ends(self):
        for seed in range(16 * SCALE):
            draw = random.Random(seed)
            cranes = draw.choice([2, 2, 3])
            block = {
                "timing": {"travel_s": draw.choice([5, 20]), "trip_s": draw.choice([0, 15]), "safety_bays": 2},
                "bays": [
                    {"bay": bay, "work_s": 60 * draw.randint(1, 8)}
                    for bay in [1, *sorted(draw.sample(range(2, 9), 3)), 9]
                ],
                "rail_ends": seed % 2 == 1,
                "cranes": [{} for _ in range(cranes)],
            }
            for index, crane in enumerate(block["cranes"]):
                if seed % 8 >= 4 and draw.random() < 0.7:
                    crane["start_bay"] = 1 + 3 * index + draw.randint(0, 1)
                if seed % 4 >= 2:
                    crane["ready_s"] = draw.choice([0, 100, 400])
            with self.subTest(block=block):
                self.assert_agrees(block, cranes)


class Bays(ModelTest):
    def assert_agrees(self, stacks, rules, locked=(), timing=None):
        """With a step to spare HiGHS finds nothing better than our plan, and none at all if we find none."""
        segregation, clearance = rules
        block = {
            "max_tiers": 3,
            "rules": {"segregation": segregation, "clearance": clearance},
            "timing": timing or {},
            "bays": [{"bay": 1, "stacks": stacks, "locked": list(locked)}],
        }
        bay = self.solve(block, 1)["bays"][0]
        if bay["status"] == "unsortable":
            self.assertIsNone(self.highs_optimum("--bay", 1, "--steps", 4))
            return None
        self.assertEqual(bay["status"], "optimal")
        self.assertAlmostEqual(
            self.highs_optimum("--bay", 1, "--steps", len(bay["moves"]) + 1), bay["work_s"], delta=0.1
        )
        return len(bay["moves"])

    def test_every_pair_of_rules(self):
        moves = {}
        for rules in itertools.product(SEGREGATIONS, CLEARANCES):
            with self.subTest(rules=rules):
                moves[rules] = self.assert_agrees([[1, 2], [0, 0, 0], [], [0, 1]], rules)
        self.assertGreater(len(set(moves.values())), 2, "the rules must matter in this bay")

    def test_a_locked_stack_counts_for_clearance_and_need_not_be_sorted(self):
        stacks = [[1, 2], [1, 2, 3], []]
        self.assertEqual(self.assert_agrees(stacks, ("none", "none"), locked=[2]), 1)
        self.assertIsNone(self.assert_agrees(stacks, ("none", "source-height"), locked=[2]))
        self.assertIsNone(self.assert_agrees(stacks, ("none", "full-stack"), locked=[2]))

    def test_too_few_steps_are_infeasible(self):
        self.assertEqual(self.assert_agrees([[1, 2, 3], [], []], ("none", "none")), 2)
        self.assertIsNone(self.highs_optimum("--bay", 1, "--steps", 1))

    def test_moves_timed_by_the_cranes_motion(self):
        self.assert_agrees([[3], [1, 2], [], [2, 4]], ("none", "source-height"), timing={"crane": {}})


if __name__ == "__main__":
    unittest.main()
