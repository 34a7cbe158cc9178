//! Which of two plans for the same block is the better.

use std::cmp::Reverse;

use crate::model::plan::{BayStatus, Plan};
use crate::model::yard::Time;

/// Smaller is better, and an earlier field counts for more than all later ones.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct PlanRank {
    overruns_window: bool,
    unsolved_bays: usize,
    cleared: Reverse<usize>,
    unfinished_bays: usize,
    makespan: Time,
}

impl PlanRank {
    pub fn of(plan: &Plan) -> Self {
        let makespan = plan.schedule.makespan;
        Self {
            overruns_window: plan.window.is_some_and(|window| makespan > window),
            unsolved_bays: plan.bays_that_are(BayStatus::Unsolved),
            cleared: Reverse(plan.cleared()),
            unfinished_bays: plan.bays_that_are(BayStatus::Partial),
            makespan,
        }
    }
}
