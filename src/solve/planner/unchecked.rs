//! A plan before it is checked.

use super::SolveError;
use crate::model::check::check;
use crate::model::plan::{BayPlan, Plan, UncheckedPlan};
use crate::model::yard::{Block, Time};
use crate::solve::cranes::{self, CraneProblem};

#[derive(Clone)]
pub(super) struct DraftPlan {
    pub unchecked: UncheckedPlan,
    pub cut_by_window: bool,
}

pub(super) fn crane_problem(block: &Block, bays: &[BayPlan], cranes: usize) -> CraneProblem {
    CraneProblem::new(block, bays.iter().map(|bay| bay.work), cranes)
}

/// A schedule with no search, for the smallest fleet that looks able to meet the window.
pub(super) fn quick_plan(block: &Block, bays: Vec<BayPlan>, fleets: &[usize], window: Option<Time>) -> DraftPlan {
    let problem = |cranes: &usize| crane_problem(block, &bays, *cranes);
    let mut smaller = fleets[..fleets.len() - 1].iter().map(problem);
    let chosen = smaller.find(|problem| Some(cranes::lower_bound(problem)) <= window);
    let schedule = cranes::first_schedule(&chosen.unwrap_or_else(|| problem(&fleets[fleets.len() - 1])));
    DraftPlan { unchecked: UncheckedPlan { bays, schedule }, cut_by_window: false }
}

pub fn checked_plan(block: &Block, unchecked: UncheckedPlan, window: Option<Time>) -> Result<Plan, SolveError> {
    checked(Plan { window, ..Plan::new(block.clone(), unchecked) })
}

/// The only way in which a search's result becomes a plan.
pub(super) fn checked(plan: Plan) -> Result<Plan, SolveError> {
    let violations = check(&plan);
    if violations.is_empty() { Ok(plan) } else { Err(SolveError::Rejected(violations)) }
}
