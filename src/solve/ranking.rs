//! Which of two plans for the same block is the better.

use crate::model::plan::{BayStatus, Plan};
use crate::model::yard::Time;

/// Smaller is better, and an earlier field counts for more than all later ones.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct PlanRank {
    overruns_window: bool,
    unsolved_bays: usize,
    blocking_left: usize,
    makespan: Time,
}

impl PlanRank {
    pub fn of(plan: &Plan) -> Self {
        let makespan = plan.schedule.makespan;
        Self {
            overruns_window: plan.window.is_some_and(|window| makespan > window),
            unsolved_bays: plan.bays.iter().filter(|bay| bay.status == BayStatus::Unsolved).count(),
            blocking_left: plan.blocking_after(),
            makespan,
        }
    }
}
