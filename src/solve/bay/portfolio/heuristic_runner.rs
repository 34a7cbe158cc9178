//! The searches that take turns with the exact one: the heuristic, and the survey of all layouts.

use crate::model::yard::Move;
use crate::runtime::Stop;
use crate::solve::bay::BayProblem;
use crate::solve::bay::exact::{Reachable, Survey};
use crate::solve::bay::heuristic::Improver;
use crate::solve::effort::{Effort, SLICE};

/// A bay with no higher a bound is mostly proven within so many slices, however poor its first plan.
const SHORT_BOUND: usize = 20;
const HEAD_START: u64 = 30;
/// With no more stacks, the bound starts far lower and rises far faster.
const NARROW: usize = 4;

/// What a turn has found.
#[derive(Default)]
pub struct RivalNews {
    /// Sorted or not, in rising order of merit.
    pub plans: Vec<Vec<Move>>,
    /// No plan is better than the best of those that the rival has found.
    pub is_proven: bool,
}

/// Its course depends only on what it is told, so it is the same on any worker.
pub struct Rival<'a> {
    by_moves: &'a BayProblem,
    seed: u64,
    /// An easy bay is done before these are even built.
    improver: Option<Improver>,
    reachable: Option<Reachable>,
    is_surveyed: bool,
    pub fewest_moves: Option<usize>,
    pub effort: Effort,
}

impl<'a> Rival<'a> {
    pub fn new(by_moves: &'a BayProblem, seed: u64, fewest_moves: Option<usize>) -> Self {
        Self { by_moves, seed, improver: None, reachable: None, is_surveyed: false, fewest_moves, effort: 0 }
    }

    /// Its effort for each slice of the exact search, which has reached `bound` in so many `slices`. It grows with a
    /// guess at the slices that a proof needs: each move of the gap multiplies them by about the number of stacks, and
    /// by ten at least unless the bay is narrow.
    pub fn pace(&self, bound: usize, slices: u64) -> Effort {
        let Some(moves) = self.fewest_moves else { return 4 * SLICE };
        if bound <= SHORT_BOUND && slices <= HEAD_START {
            return SLICE / 6;
        }
        let stacks = self.by_moves.layout.stacks.len();
        let growth = if stacks <= NARROW { stacks } else { stacks.max(10) } as u64;
        let needed = slices.saturating_mul(growth.saturating_pow(moves.saturating_sub(bound) as u32));
        // Long plans are harder to find and to prove, and the heuristic gains more on them.
        match needed.saturating_mul(1 << (moves.saturating_sub(42) / 7).min(20)) {
            ..12_000 => SLICE / 6,
            12_000..40_000 => SLICE / 2,
            40_000..300_000 => 2 * SLICE,
            300_000..1_500_000 => 12 * SLICE,
            _ => 24 * SLICE,
        }
    }

    pub fn take_turn(&mut self, effort: Effort, bound: usize, stop: Stop) -> RivalNews {
        let mut found = RivalNews::default();
        self.effort += effort;
        let improver = self.improver.get_or_insert_with(|| Improver::new(self.by_moves, self.seed));
        let improved = improver.advance(effort, bound, stop);
        self.note(improved, &mut found);
        if self.fewest_moves.is_some() || self.is_surveyed {
            self.reachable = None;
            return found;
        }
        let reachable = self.reachable.get_or_insert_with(|| Reachable::new(self.by_moves));
        let survey = reachable.advance(effort);
        self.effort += effort;
        self.is_surveyed = survey != Survey::Unfinished;
        let best = self.is_surveyed.then(|| reachable.best_plan());
        self.note(best, &mut found);
        RivalNews { is_proven: survey == Survey::Complete, ..found }
    }

    fn note(&mut self, plan: Option<Vec<Move>>, found: &mut RivalNews) {
        let Some(plan) = plan else { return };
        if self.by_moves.is_sorted_by(&plan) {
            self.fewest_moves = Some(plan.len().min(self.fewest_moves.unwrap_or(usize::MAX)));
        }
        found.plans.push(plan);
    }
}
