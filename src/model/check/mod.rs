//! Replays a plan and lists every broken rule. It shares no code with the searches.

mod bays;
mod cut_short;
mod jobs;
#[cfg(test)]
mod mutations;
mod paths;
mod swaps;
#[cfg(test)]
mod tests;
mod violation;

pub use swaps::check_swaps;
pub use violation::{
    BayViolation, JobViolation, MoveViolation, PathViolation, ReasonToStay, ScheduleViolation, ShipViolation,
    SwapViolation, Violation,
};

use crate::model::plan::Plan;

/// Every rule that the plan breaks; none if it is valid.
///
/// A claim of optimality is held against the plan's own bound. The bound itself is not proven again.
pub fn check(plan: &Plan) -> Vec<Violation> {
    if let Err(cause) = plan.block.validate() {
        return vec![Violation::Block { cause }];
    }
    let mut found = Vec::new();
    bays::check(plan, &mut found);
    cut_short::check(plan, &mut found);
    jobs::check(plan, &mut found);
    paths::check(plan, &mut found);
    found
}
