//! Replays a plan and lists every broken rule. It shares no code with the searches.

mod bays;
mod cut_short;
mod jobs;
#[cfg(test)]
mod mutations;
mod paths;
#[cfg(test)]
mod tests;
mod violation;

pub use violation::{Rule, Violation};

use crate::model::plan::Plan;

/// Every rule that the plan breaks; none if it is valid.
///
/// A claim of optimality is held against the plan's own bound. The bound itself is not proven again.
pub fn check(plan: &Plan) -> Vec<Violation> {
    let mut found = Violations::default();
    match plan.block.validate() {
        Err(fault) => found.add(Rule::Block, fault),
        Ok(()) => {
            bays::check(plan, &mut found);
            cut_short::check(plan, &mut found);
            jobs::check(plan, &mut found);
            paths::check(plan, &mut found);
        }
    }
    found.0
}

#[derive(Default)]
struct Violations(Vec<Violation>);

impl Violations {
    fn add(&mut self, rule: Rule, message: String) {
        self.0.push(Violation { rule, message });
    }
}
