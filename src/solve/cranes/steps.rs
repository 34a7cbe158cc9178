//! Counts a search's work, so that its budgets are the same on any machine, and asks when to stop.

use crate::runtime::Stop;

/// A step is about 20 ns, so this is well under a millisecond.
const STEPS_BETWEEN_ASKS: u64 = 20_000;

pub struct Meter<'a> {
    stop: Stop<'a>,
    spent: u64,
    next_ask: u64,
    stopped: bool,
}

impl<'a> Meter<'a> {
    pub fn new(stop: Stop<'a>) -> Self {
        Self { stop, spent: 0, next_ask: 0, stopped: false }
    }

    #[inline]
    pub fn spend(&mut self, steps: usize) {
        self.spent += steps as u64;
        if self.spent >= self.next_ask {
            self.next_ask = self.spent + STEPS_BETWEEN_ASKS;
            self.stopped = self.stopped || (self.stop)();
        }
    }

    pub fn spent(&self) -> u64 {
        self.spent
    }

    pub fn stopped(&self) -> bool {
        self.stopped
    }

    /// Whether work may go on, on a budget that ends when this much has been spent.
    pub fn is_within(&self, limit: u64) -> bool {
        self.spent < limit && !self.stopped
    }
}
