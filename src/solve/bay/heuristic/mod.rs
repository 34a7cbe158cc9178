//! Good plans without proof, for bays of any size under every rule.
//!
//! Every plan is legal. One that does not sort its bay leaves no more blocking containers than there were, and keeps
//! a segregation that held at the start.

mod beam;
mod campaign;
mod costs;
mod dash;
mod demand;
mod frontier;
mod greedy;
mod growing_plan;
mod partial;
mod ranked_bay;
mod rebuild;
mod record;
mod relief;
mod repair;
mod seen;
#[cfg(test)]
mod tests;

pub use partial::partial_plans;

use self::campaign::Campaign;
use self::ranked_bay::RankedBay;
use self::record::{Faults, Grade, Record};
use super::BayProblem;
use crate::model::random::{Rng, rng};
use crate::model::yard::{Move, Segregation};
use crate::runtime::Stop;
use crate::solve::bay::skyline::as_moves;
use crate::solve::effort::{Effort, MICROSECOND, SLICE};

/// A plan at once: within tens of microseconds for most bays, and some milliseconds for the largest.
pub fn first_plan(problem: &BayProblem) -> Vec<Move> {
    let mut improver = Improver::new(problem, 0);
    let containers = problem.layout.containers().count() as Effort;
    let (mut spent, mut budget) = (0, (1000 + 30 * containers) * MICROSECOND);
    while spent < budget && !improver.strict.meets(0) {
        spent += improver.take_turn();
        if !improver.strict.best.grade.unsorted {
            // A short repair removes the worst detours.
            budget = budget.min(2 * spent);
        }
    }
    as_moves(&improver.best().0.steps)
}

/// Looks for ever better plans. Its course depends on the problem and the seed, not on how its effort is sliced.
pub struct Improver {
    strict: Campaign,
    /// For a bay that starts unsegregated, and may have to stay so: the same search without that rule.
    relaxed: Option<Campaign>,
    /// How much more effort the strict campaign has had than its share.
    lead: i64,
    /// Effort spent beyond the budget, which the next call pays for.
    debt: Effort,
    rng: Rng,
    returned: Option<Grade>,
}

impl Improver {
    pub fn new(problem: &BayProblem, seed: u64) -> Self {
        let start = RankedBay::new(problem, problem.rules.segregation);
        let relaxed =
            (Faults::of(&start).strays > 0).then(|| Campaign::new(RankedBay::new(problem, Segregation::None)));
        Self { strict: Campaign::new(start), relaxed, lead: 0, debt: 0, rng: rng(seed), returned: None }
    }

    /// Works for about so much effort, or until a plan sorts the bay in `lower_bound_moves`.
    /// Returns the best plan if it is better than any returned before: sorted first, then fewest blocking containers,
    /// then fewest moves.
    pub fn advance(&mut self, budget: Effort, lower_bound_moves: usize, stop: Stop) -> Option<Vec<Move>> {
        let (mut spent, mut next_look) = (self.debt, 0);
        while spent < budget && !self.strict.meets(lower_bound_moves) {
            if spent >= next_look {
                if stop() {
                    break;
                }
                next_look = spent + SLICE;
            }
            spent += self.take_turn();
        }
        self.debt = spent.saturating_sub(budget);
        let (record, grade) = self.best();
        let plan = self.returned.is_none_or(|returned| grade < returned).then(|| as_moves(&record.steps));
        self.returned = Some(grade);
        plan
    }

    fn take_turn(&mut self) -> Effort {
        let is_wanted = |relaxed: &&mut Campaign| self.lead > 0 && self.strict.best.grade.unsorted && !relaxed.meets(0);
        if let Some(relaxed) = self.relaxed.as_mut().filter(is_wanted) {
            let effort = relaxed.advance(&mut self.rng);
            self.lead -= 2 * effort as i64;
            return effort;
        }
        let effort = self.strict.advance(&mut self.rng);
        self.lead += effort as i64;
        effort
    }

    fn best(&self) -> (&Record, Grade) {
        let strict = &self.strict.best;
        let relaxed =
            self.relaxed.as_ref().map(|relaxed| (&relaxed.best, Grade { unsorted: true, ..relaxed.best.grade }));
        relaxed.filter(|&(_, grade)| grade < strict.grade).unwrap_or((strict, strict.grade))
    }
}
