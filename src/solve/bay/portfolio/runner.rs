//! The portfolio's runners, and how they are dealt to workers.

use serde::{Deserialize, Serialize};

/// The exact search's choices of floors are split into so many subproblems.
pub const SUBPROBLEMS: usize = 4;

/// A search whose course depends only on the bay and the seed. The earlier one wins a tie.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub enum Runner {
    /// Iterative deepening on the subproblem with this index.
    Exact(usize),
    /// The opening's heuristic search, carried on.
    MainHeuristic,
    /// One with another seed.
    SecondHeuristic,
}

impl Runner {
    pub const COUNT: usize = SUBPROBLEMS + 2;

    pub fn exact() -> impl Iterator<Item = Self> {
        (0..SUBPROBLEMS).map(Self::Exact)
    }

    pub fn all() -> impl Iterator<Item = Self> {
        Self::exact().chain([Self::MainHeuristic, Self::SecondHeuristic])
    }

    /// Its place in [`Self::all`].
    pub fn index(self) -> usize {
        match self {
            Self::Exact(subproblem) => subproblem,
            Self::MainHeuristic => SUBPROBLEMS,
            Self::SecondHeuristic => SUBPROBLEMS + 1,
        }
    }
}

/// One of the workers that search a bay together.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct WorkerId {
    pub index: usize,
    /// From 1 to [`Self::MOST`].
    pub count: usize,
}

impl WorkerId {
    pub const ALONE: Self = Self { index: 0, count: 1 };
    pub const MOST: usize = Runner::COUNT;

    /// Runners are dealt round-robin.
    pub(super) fn runs(self, runner: Runner) -> bool {
        runner.index() % self.count == self.index
    }
}
