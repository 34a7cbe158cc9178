//! Good plans without proof, for bays of any size under every rule.
//!
//! Every plan is legal. One that does not sort its bay leaves no more blocking containers than there were, and keeps
//! a segregation that held at the start.

mod allowance;
mod beam;
mod campaign;
mod costs;
mod dash;
mod demand;
#[cfg(test)]
mod fitting;
mod frontier;
mod greedy;
mod growing_plan;
mod partial;
mod plain;
mod ranked_bay;
mod rebuild;
mod record;
mod relief;
mod repair;
mod restricted;
mod seen;
#[cfg(test)]
mod tests;
mod weights;

pub use partial::partial_plans;

use self::plain::{PlainImprover, first_plain_plan};
use self::restricted::RestrictedImprover;
use super::BayProblem;
use crate::model::yard::Move;
use crate::runtime::Stop;
use crate::solve::effort::Effort;

/// A plan at once: within tens of microseconds for most bays, and some milliseconds for the largest.
pub fn first_plan(problem: &BayProblem) -> Vec<Move> {
    let problem = &problem.simplified();
    if problem.suits_plain_heuristic() { first_plain_plan(problem) } else { RestrictedImprover::first_plan(problem) }
}

/// Looks for ever better plans. Its course depends on the problem and the seed, not on how its effort is sliced.
pub enum Improver {
    Plain(Box<PlainImprover>),
    Restricted(Box<RestrictedImprover>),
}

impl Improver {
    pub fn new(problem: &BayProblem, seed: u64) -> Self {
        let problem = &problem.simplified();
        match problem.suits_plain_heuristic() {
            true => Self::Plain(Box::new(PlainImprover::new(problem, seed))),
            false => Self::Restricted(Box::new(RestrictedImprover::new(problem, seed))),
        }
    }

    /// Spends about the budget, or less once a plan sorts the bay in `lower_bound_moves`.
    /// Returns the best plan if it is better than any returned before: sorted first, then fewest blocking containers,
    /// then fewest moves.
    pub fn advance(&mut self, budget: Effort, lower_bound_moves: usize, stop: Stop) -> Option<Vec<Move>> {
        match self {
            Self::Plain(improver) => improver.advance(budget, lower_bound_moves, stop),
            Self::Restricted(improver) => improver.advance(budget, lower_bound_moves, stop),
        }
    }
}
