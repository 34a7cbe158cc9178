//! What stage 1 is asked, and what it answers.

use serde::{Deserialize, Serialize};

use crate::model::plan::{BayPlan, BayStatus};
use crate::model::yard::{Block, Layout, Move, Rules, Stack, Time, Timing};

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct BayProblem {
    pub layout: Layout,
    pub max_tiers: usize,
    pub rules: Rules,
    /// Only the time of a move matters here.
    pub timing: Timing,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct BaySolution {
    pub moves: Vec<Move>,
    pub work: Time,
    /// No plan sorts the bay in less.
    pub lower_bound: Time,
    /// Optimal, feasible, unsortable or unsolved.
    pub status: BayStatus,
    /// Blocking containers left after the moves.
    pub blocking: usize,
}

impl BayProblem {
    pub fn new(block: &Block, layout: &Layout) -> Self {
        let timing = Timing { per_move: block.timing.per_move, crane: block.timing.crane, ..Timing::default() };
        Self { layout: layout.clone(), max_tiers: block.max_tiers, rules: block.rules, timing }
    }

    /// The lane, if it may be used, and then the stacks. The searches number them in this order.
    pub fn columns(&self) -> impl Iterator<Item = &Stack> {
        (self.rules.lane > 0).then_some(&self.layout.lane).into_iter().chain(&self.layout.stacks)
    }

    pub fn with_lane(&self, lane: usize) -> Self {
        Self { rules: Rules { lane, ..self.rules }, ..self.clone() }
    }

    pub fn within_stacks(&self) -> Self {
        Self { rules: self.rules.within_stacks(), ..self.clone() }
    }

    pub fn is_sorted_by(&self, moves: &[Move]) -> bool {
        self.layout.after(moves).is_sorted(self.rules)
    }

    pub fn work(&self, moves: &[Move]) -> Time {
        self.timing.work(&self.layout, self.max_tiers, moves)
    }

    /// Legal moves as a solution. It is optimal if they sort the bay and meet `lower_bound`.
    pub fn solution(&self, moves: Vec<Move>, lower_bound: Time) -> BaySolution {
        let end = self.layout.after(&moves);
        let work = self.work(&moves);
        let status = match end.is_sorted(self.rules) {
            true if work == lower_bound => BayStatus::Optimal,
            true => BayStatus::Feasible,
            false => BayStatus::Unsolved,
        };
        BaySolution { moves, work, lower_bound, status, blocking: end.blocking() }
    }
}

impl BaySolution {
    /// Once it is proven that no plan sorts the bay. There is then nothing to bound.
    pub fn unsortable(self) -> Self {
        Self { status: BayStatus::Unsortable, lower_bound: Time::ZERO, ..self }
    }

    /// Smaller is better: sorted first, then fewest blocking containers, then least time (Duan et al., eq. 17).
    pub fn rank(&self) -> (bool, usize, Time) {
        (!self.status.is_sorted(), self.blocking, self.work)
    }

    /// The better plan, this one in a tie, with all that either has proven.
    pub fn merged(self, other: &Self) -> Self {
        let lower_bound = self.lower_bound.max(other.lower_bound);
        let unsortable = [self.status, other.status].contains(&BayStatus::Unsortable);
        let best = if other.rank() < self.rank() { other.clone() } else { self };
        let status = match best.status {
            BayStatus::Feasible if best.work == lower_bound => BayStatus::Optimal,
            BayStatus::Unsolved | BayStatus::Unsortable if unsortable => return best.unsortable(),
            status => status,
        };
        Self { lower_bound, status, ..best }
    }

    pub fn for_bay(&self, bay: u32) -> BayPlan {
        BayPlan { bay, moves: self.moves.clone(), work: self.work, lower_bound: self.lower_bound, status: self.status }
    }
}
