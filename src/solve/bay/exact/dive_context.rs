//! One turn of the search for the fewest moves.

use serde::{Deserialize, Serialize};

use super::table::RefutedStates;
use crate::model::random::Rng;
use crate::solve::effort::{Effort, MICROSECOND, Meter};

/// What took less is about as quick to refute again as to send. In tests even the least is sent.
const WORTH_TELLING: Effort = if cfg!(test) { 0 } else { 30 * MICROSECOND };

/// An entry of the table that other searches may want. It holds only if no plan is shorter than those that its search
/// was looking for, as the rules in `futile` do.
#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub struct Lemma {
    key: u64,
    allowed: u64,
    effort: Effort,
}

impl Lemma {
    pub(super) fn enter_in(self, table: &mut RefutedStates) {
        table.record(self.key, self.allowed, self.effort);
    }
}

/// What a search borrows for one turn.
pub struct SearchTurn<'a, 'm> {
    pub table: &'a mut RefutedStates,
    pub rng: &'a mut Rng,
    pub meter: &'a mut Meter<'m>,
    pub ends: Effort,
    /// A count of the states that have been held against the bounds.
    pub judged: &'a mut usize,
    /// Whether the least promising steps come first.
    pub is_backwards: bool,
    pub on_lemma: &'a mut dyn FnMut(Lemma),
}

impl SearchTurn<'_, '_> {
    pub fn is_over(&self) -> bool {
        !self.meter.is_within(self.ends)
    }

    /// Takes steps, each after its place in the order of trial.
    pub fn put_in_order<Step: Ord>(&self, steps: &mut [(u32, Step)]) {
        steps.sort_unstable();
        if self.is_backwards {
            steps.reverse();
        }
    }

    /// Notes that a state has no plan with so many parkings. Its search `began` at that reading of the meter.
    pub fn record(&mut self, key: u64, allowed: usize, began: Effort) {
        let lemma = Lemma { key, allowed: allowed as u64, effort: self.meter.spent - began };
        lemma.enter_in(self.table);
        if lemma.effort > WORTH_TELLING {
            (self.on_lemma)(lemma);
        }
    }
}
