//! What one dive of the search for the fewest moves may use.

use super::table::RefutedStates;
use crate::model::random::Rng;
use crate::solve::effort::{Effort, Meter};

pub struct DiveContext<'a, 'm> {
    pub table: &'a mut RefutedStates,
    pub rng: &'a mut Rng,
    pub meter: &'a mut Meter<'m>,
    /// The meter's reading at which the dive's budget is spent.
    pub ends: Effort,
    /// A count of the states that have been held against the bounds.
    pub judged: &'a mut usize,
}

impl DiveContext<'_, '_> {
    pub fn is_spent(&self) -> bool {
        !self.meter.is_within(self.ends)
    }

    /// Notes that a state has no plan with so many parkings. Its search `began` at that reading of the meter.
    pub fn record(&mut self, key: u64, allowed: usize, began: Effort) {
        self.table.record(key, allowed as u64, self.meter.spent - began);
    }
}
