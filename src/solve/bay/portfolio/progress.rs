//! How far each runner has come, which plan leads, and whether the search is decided.
//!
//! Each runner has a clock of counted effort. The winner is the plan with the fewest moves, and of those the one found
//! at the earliest clock. So it does not depend on which worker has which runner, or on their speeds.

use serde::{Deserialize, Serialize};

use super::runner::Runner;
use crate::solve::effort::Effort;

/// The clock of a runner that will find no more plans.
pub const ENDED: Effort = Effort::MAX;

/// How far a runner has come. It only rises.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub struct RunnerPosition {
    /// It will find no candidate with fewer moves.
    pub threshold: usize,
    /// Nor any at an earlier clock.
    pub clock: Effort,
}

/// A sorted plan that may win. Smaller is better.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub struct CandidatePlan {
    pub moves: usize,
    pub clock: Effort,
    /// `None` for the opening.
    pub found_by: Option<Runner>,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct PortfolioProgress {
    positions: [RunnerPosition; Runner::COUNT],
    leader: Option<CandidatePlan>,
    /// A bound that does not rest on the subproblems.
    proven: usize,
}

impl PortfolioProgress {
    /// Every runner starts where the opening ended, and the opening's best sorted plan leads.
    pub fn after_opening(start: RunnerPosition, fewest_moves: Option<usize>) -> Self {
        let leader = fewest_moves.map(|moves| CandidatePlan { moves, clock: 0, found_by: None });
        Self { positions: [start; Runner::COUNT], leader, proven: start.threshold }
    }

    pub fn position(&self, runner: Runner) -> RunnerPosition {
        self.positions[runner.index()]
    }

    pub fn set_position(&mut self, runner: Runner, position: RunnerPosition) {
        self.positions[runner.index()] = position;
    }

    pub fn prove(&mut self, bound: usize) {
        self.proven = self.proven.max(bound);
    }

    /// No sorted plan has fewer moves.
    pub fn bound(&self) -> usize {
        Runner::exact().map(|runner| self.position(runner).threshold).min().unwrap_or(0).max(self.proven)
    }

    /// Whether the runner could still beat the leader, or is needed for the proof. An exact runner that is not needed
    /// never will be, whatever the others find.
    pub fn needs(&self, runner: Runner) -> bool {
        let Some(leader) = self.leader else { return true };
        let RunnerPosition { threshold, clock } = self.position(runner);
        let may_hold_fewer_moves = matches!(runner, Runner::Exact(_)) && threshold.max(self.proven) < leader.moves;
        let may_win_the_tie = threshold <= leader.moves && clock <= leader.clock;
        may_hold_fewer_moves || may_win_the_tie
    }

    pub fn is_decided(&self) -> bool {
        !Runner::all().any(|runner| self.needs(runner))
    }

    /// Says whether the candidate now leads.
    pub fn enter(&mut self, candidate: CandidatePlan) -> bool {
        let leads = self.leader.is_none_or(|leader| candidate < leader);
        if leads {
            self.leader = Some(candidate);
        }
        leads
    }

    /// Adds another worker's progress, and says whether that worker's plan has taken the lead.
    pub fn merge(&mut self, other: &Self) -> bool {
        for (own, other) in self.positions.iter_mut().zip(other.positions) {
            *own = other.max(*own);
        }
        self.prove(other.proven);
        other.leader.is_some_and(|candidate| self.enter(candidate))
    }
}
