//! The least lane that sorts a bay.

use std::cell::Cell;

use serde::{Deserialize, Serialize};

use super::incumbent::Incumbent;
use super::portfolio::{PortfolioSettings, minimise_moves};
use super::{BayProblem, BaySolution};
use crate::model::plan::BayStatus;
use crate::model::yard::{Timing, limits};
use crate::runtime::Stop;
use crate::solve::effort::{Effort, SLICE};

/// For each size of lane that counting leaves in doubt.
const EFFORT: Effort = 200 * SLICE;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct LeastLane {
    /// The least with which a sorted plan was found, if any.
    pub lane: Option<usize>,
    /// Whether every smaller one that was tried is proven not to sort the bay.
    pub is_proven: bool,
}

/// Tries each lane from `first` up. Once stopped, it tries only their first plans.
pub fn least_lane(problem: &BayProblem, first: usize, stop: Stop) -> LeastLane {
    let by_moves = BayProblem { timing: Timing::default(), ..problem.simplified() };
    let is_allowed = |&lane: &usize| limits::check_lane(lane, problem.layout.stacks.len()).is_ok();
    let mut is_proven = true;
    for lane in (first..=problem.max_tiers).filter(is_allowed) {
        match status_with(&by_moves.with_lane(lane), stop) {
            BayStatus::Unsortable => {}
            status if status.is_sorted() => return LeastLane { lane: Some(lane), is_proven },
            _ => is_proven = false,
        }
    }
    LeastLane { lane: None, is_proven }
}

fn status_with(problem: &BayProblem, stop: Stop) -> BayStatus {
    let is_sorted = Cell::new(false);
    let mut on_better = |best: &BaySolution| is_sorted.set(best.status.is_sorted());
    let mut known = Incumbent::new(problem, 0, &mut on_better);
    minimise_moves(&mut known, problem, &PortfolioSettings::default(), &|| is_sorted.get() || stop(), EFFORT);
    known.best.status
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::solve::bay::plain_search::{alike_bays, best_rank};

    #[test]
    fn it_is_the_least_that_exhaustive_search_finds() {
        let mut helped = 0;
        for problem in alike_bays(40, 15, 6).filter(|problem| best_rank(problem).0) {
            let lane = (1..=problem.max_tiers).find(|&lane| !best_rank(&problem.with_lane(lane)).0);
            assert_eq!(least_lane(&problem, 1, &|| false), LeastLane { lane, is_proven: true }, "{problem:?}");
            helped += usize::from(lane > Some(1));
        }
        assert!(helped > 2, "{helped}");
    }
}
