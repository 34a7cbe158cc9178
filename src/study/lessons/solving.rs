//! What every solve in a lesson has in common.

use std::time::Duration;

use crate::model::plan::{Plan, UncheckedPlan};
use crate::model::yard::{Bay, BayContent, Block};
use crate::solve::bay::{BayProblem, BaySolution};
use crate::solve::cranes::{self, CraneProblem};
use crate::solve::planner::{SolveError, checked_plan};

/// A whole class gets the same hints and the same optimal plans.
pub(super) const SEED: u64 = 1;
/// The lessons' own problems are proven in a small part of this, even on a slow phone.
pub const PATIENCE: Duration = Duration::from_secs(30);

/// One bay's moves as a whole plan, so that the checker can pass them.
pub fn bay_plan(problem: &BayProblem, solution: &BaySolution) -> Result<Plan, SolveError> {
    let block = Block {
        stacks: problem.layout.stacks.len(),
        max_tiers: problem.max_tiers,
        rules: problem.rules,
        timing: problem.timing,
        ..Block::new("Lesson", vec![Bay { number: 1, content: BayContent::from(problem.layout.clone()) }])
    };
    let schedule = cranes::first_schedule(&CraneProblem::new(&block, [solution.work], 1));
    checked_plan(&block, UncheckedPlan { bays: vec![solution.for_bay(1)], schedule }, None)
}
