//! Good plans without proof, for bays of any size under every rule.
//!
//! Every plan is legal. One that does not sort its bay leaves no more blocking containers than there were, and keeps
//! a segregation that held at the start.

mod bay;
mod beam;
mod campaign;
mod costs;
mod dash;
mod demand;
mod draft;
mod frontier;
mod greedy;
mod partial;
mod record;
mod relief;
mod repair;
mod seen;
mod skyline;
mod sweep;
#[cfg(test)]
mod tests;

pub use partial::partial_plans;

use self::bay::Bay;
use self::campaign::Campaign;
use self::record::{Faults, Grade, Record};
use self::skyline::as_moves;
use super::BayProblem;
use crate::model::random::{Rng, rng};
use crate::model::yard::{Move, Segregation};
use crate::runtime::Stop;

/// Counted work, in units of about a nanosecond. It never depends on a clock, so a search is repeatable.
type Work = u64;

const MICROSECOND: Work = 1000;

/// A plan at once: within tens of microseconds for most bays, and some milliseconds for the largest.
pub fn first_plan(problem: &BayProblem) -> Vec<Move> {
    let mut improver = Improver::new(problem, 0);
    let containers = problem.layout.containers().count() as Work;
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
    /// How much more work the strict campaign has had than its share.
    lead: i64,
    /// Work done beyond the effort given, which the next call pays for.
    debt: Work,
    rng: Rng,
    returned: Option<Grade>,
}

impl Improver {
    pub fn new(problem: &BayProblem, seed: u64) -> Self {
        let start = Bay::new(problem, problem.rules.segregation);
        let relaxed = (Faults::of(&start).strays > 0).then(|| Campaign::new(Bay::new(problem, Segregation::None)));
        Self { strict: Campaign::new(start), relaxed, lead: 0, debt: 0, rng: rng(seed), returned: None }
    }

    /// Works for about `effort` microseconds, or until a plan sorts the bay in `lower_bound_moves`.
    /// Returns the best plan if it is better than any returned before: sorted first, then fewest blocking containers,
    /// then fewest moves.
    pub fn advance(&mut self, effort: u64, lower_bound_moves: usize, stop: Stop) -> Option<Vec<Move>> {
        let budget = effort.saturating_mul(MICROSECOND);
        let (mut spent, mut next_look) = (self.debt, 0);
        while spent < budget && !self.strict.meets(lower_bound_moves) {
            if spent >= next_look {
                if stop() {
                    break;
                }
                next_look = spent + 500 * MICROSECOND;
            }
            spent += self.take_turn();
        }
        self.debt = spent.saturating_sub(budget);
        let (record, grade) = self.best();
        let plan = self.returned.is_none_or(|returned| grade < returned).then(|| as_moves(&record.steps));
        self.returned = Some(grade);
        plan
    }

    fn take_turn(&mut self) -> Work {
        let is_wanted = |relaxed: &&mut Campaign| self.lead > 0 && self.strict.best.grade.unsorted && !relaxed.meets(0);
        if let Some(relaxed) = self.relaxed.as_mut().filter(is_wanted) {
            let work = relaxed.advance(&mut self.rng);
            self.lead -= 2 * work as i64;
            return work;
        }
        let work = self.strict.advance(&mut self.rng);
        self.lead += work as i64;
        work
    }

    fn best(&self) -> (&Record, Grade) {
        let strict = &self.strict.best;
        let relaxed =
            self.relaxed.as_ref().map(|relaxed| (&relaxed.best, Grade { unsorted: true, ..relaxed.best.grade }));
        relaxed.filter(|&(_, grade)| grade < strict.grade).unwrap_or((strict, strict.grade))
    }
}
