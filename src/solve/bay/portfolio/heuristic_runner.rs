//! The searches that alternate with the exact one: the heuristic and, until a plan sorts the bay, the survey of all layouts.

use super::settings::PortfolioSettings;
use crate::model::yard::Move;
use crate::runtime::Stop;
use crate::solve::bay::exact::{Reachable, Survey};
use crate::solve::bay::heuristic::Improver;
use crate::solve::bay::incumbent::Incumbent;
use crate::solve::bay::problem::BayProblem;
use crate::solve::effort::Effort;

/// What one quantum has found.
#[derive(Default)]
pub struct HeuristicOutcome {
    /// Sorted or not, in rising order of merit.
    pub plans: Vec<Vec<Move>>,
    /// No plan is better than the best that the runner has found.
    pub is_proven: bool,
}

/// How far the exact search has come, as far as a heuristic is told.
#[derive(Clone, Copy)]
pub struct ProofStatus {
    pub bound: usize,
    /// The exact search's effort, in whole slices.
    pub slices: u64,
}

/// Its course depends only on what it is told, so it is the same on any worker.
pub struct HeuristicRunner<'a> {
    by_moves: &'a BayProblem,
    seed: u64,
    /// An easy bay is done before these are even built.
    improver: Option<Improver>,
    reachable: Option<Reachable>,
    is_surveyed: bool,
    pub fewest_moves: Option<usize>,
    pub effort: Effort,
}

impl<'a> HeuristicRunner<'a> {
    pub fn new(by_moves: &'a BayProblem, seed: u64, fewest_moves: Option<usize>) -> Self {
        Self { by_moves, seed, improver: None, reachable: None, is_surveyed: false, fewest_moves, effort: 0 }
    }

    /// The further off a proof seems, the more effort the heuristic gets.
    pub fn pace(&self, proof: ProofStatus, settings: &PortfolioSettings) -> Effort {
        let Some(moves) = self.fewest_moves else { return settings.unsorted_pace };
        let has_head_start = proof.bound <= settings.low_bound && proof.slices <= settings.head_start;
        let needed = if has_head_start { 0 } else { self.slices_to_prove(moves, proof, settings) };
        settings.paces.iter().rfind(|&&(least, _)| least <= needed).map_or(0, |&(_, pace)| pace)
    }

    /// An estimate. Each move of the gap multiplies the slices by about the number of stacks, and by ten at least
    /// unless the bay is narrow.
    fn slices_to_prove(&self, moves: usize, proof: ProofStatus, settings: &PortfolioSettings) -> u64 {
        let stacks = self.by_moves.layout.stacks.len();
        let growth = if stacks <= settings.narrow_bay { stacks } else { stacks.max(10) } as u64;
        let gap = moves.saturating_sub(proof.bound) as u32;
        // Long plans are harder to find and to prove, and the heuristic gains more on them.
        let doublings = (moves.saturating_sub(42) / 7).min(20);
        proof.slices.saturating_mul(growth.saturating_pow(gap)).saturating_mul(1 << doublings)
    }

    pub fn advance(&mut self, effort: Effort, bound: usize, stop: Stop) -> HeuristicOutcome {
        let mut outcome = HeuristicOutcome::default();
        self.effort += effort;
        let improver = self.improver.get_or_insert_with(|| Improver::new(self.by_moves, self.seed));
        let improved = improver.advance(effort, bound, stop);
        self.note(improved, &mut outcome);
        if self.fewest_moves.is_some() || self.is_surveyed {
            self.reachable = None;
            return outcome;
        }
        let reachable = self.reachable.get_or_insert_with(|| Reachable::new(self.by_moves));
        let survey = reachable.advance(effort);
        self.effort += effort;
        self.is_surveyed = survey != Survey::Unfinished;
        let best = self.is_surveyed.then(|| reachable.best_plan());
        self.note(best, &mut outcome);
        HeuristicOutcome { is_proven: survey == Survey::Complete, ..outcome }
    }

    /// Follows a quantum of so much effort, once the incumbent has been offered its plans.
    pub fn conclude(&self, known: &mut Incumbent, effort: Effort, is_proven: bool) {
        known.polish(effort / 8);
        if is_proven {
            known.prove_best(self.fewest_moves);
        }
    }

    fn note(&mut self, plan: Option<Vec<Move>>, outcome: &mut HeuristicOutcome) {
        let Some(plan) = plan else { return };
        if self.by_moves.is_sorted_by(&plan) {
            self.fewest_moves = Some(plan.len().min(self.fewest_moves.unwrap_or(usize::MAX)));
        }
        outcome.plans.push(plan);
    }
}
