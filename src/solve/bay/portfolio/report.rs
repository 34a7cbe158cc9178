//! What workers report, and what their reports add up to.

use serde::{Deserialize, Serialize};

use super::progress::PortfolioProgress;
use crate::model::yard::Time;
use crate::solve::bay::problem::BaySolution;

/// Each report of a worker replaces its earlier ones, so any but the last may be dropped.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct WorkerReport {
    /// The worker's incumbent.
    pub(super) solution: BaySolution,
    pub(super) progress: PortfolioProgress,
    /// Whether the worker has by itself reached the end of the whole search.
    pub(super) is_final: bool,
}

impl WorkerReport {
    /// For a search that ended, or was stopped, before it was split into runners.
    pub fn unsplit(solution: BaySolution, is_final: bool) -> Self {
        Self { solution, progress: PortfolioProgress::default(), is_final }
    }
}

/// Adds up the reports on one bay, in any order. They may come from several runs, on any numbers of workers.
#[derive(Default)]
pub struct PortfolioResult {
    progress: PortfolioProgress,
    leading: Option<BaySolution>,
}

impl PortfolioResult {
    /// Returns the best solution so far, and whether the search is over.
    pub fn add(&mut self, report: WorkerReport, per_move: Time) -> (BaySolution, bool) {
        let WorkerReport { solution, progress, is_final } = report;
        if is_final {
            return (solution, true);
        }
        if self.progress.merge(&progress) {
            self.leading = Some(solution.clone());
        }
        let leading = self.leading.as_ref().unwrap_or(&solution).clone();
        let bounded = BaySolution { lower_bound: per_move * self.progress.bound() as i64, ..leading };
        (bounded.merged(&solution), self.progress.is_decided())
    }
}
