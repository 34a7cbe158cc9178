//! What the scheduler's work costs in effort.

use crate::solve::effort::Effort;

/// The price of one turn of an inner loop.
pub const STEP: Effort = 20;

pub fn steps(count: usize) -> Effort {
    count as Effort * STEP
}

/// One of so many equal parts of a budget. A step cannot be split, so it is rounded down to whole ones.
pub fn part_of(budget: Effort, parts: usize) -> Effort {
    budget / steps(parts) * STEP
}
