//! Replays a plan and lists every broken rule. It shares no code with the searches.

mod bays;
mod cut_short;
mod fleet;
mod jobs;
#[cfg(test)]
mod mutations;
mod paths;
mod stays;
mod swaps;
#[cfg(test)]
mod tests;
mod violation;

pub use fleet::check_fleet;
pub use swaps::check_swaps;
pub use violation::{
    BayViolation, FleetViolation, JobViolation, MoveViolation, PathViolation, ReasonToStay, ScheduleViolation,
    ShipViolation, StayViolation, SwapViolation, Violation,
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
    // Only moves that can be made have times.
    if found.is_empty() {
        stays::check(plan, &mut found);
    }
    found
}
