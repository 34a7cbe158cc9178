//! The start of the search, in which one exact search and one heuristic alternate. Every worker runs it alike.

use super::heuristic_runner::{HeuristicRunner, ProofStatus};
use super::settings::PortfolioSettings;
use crate::runtime::Stop;
use crate::solve::bay::exact::FewestMoves;
use crate::solve::bay::incumbent::Incumbent;
use crate::solve::bay::problem::BayProblem;
use crate::solve::effort::SLICE;

/// The searches as the opening leaves them.
pub struct Opening<'a> {
    pub exact: FewestMoves,
    pub heuristic: HeuristicRunner<'a>,
    pub proof: ProofStatus,
}

impl<'a> Opening<'a> {
    /// `None` if the search ends in it, or is stopped.
    pub fn run(
        known: &mut Incumbent,
        by_moves: &'a BayProblem,
        settings: &PortfolioSettings,
        stop: Stop,
    ) -> Option<Self> {
        if known.has_fewest_moves() {
            return None;
        }
        let mut exact = FewestMoves::new(by_moves, known.bound_moves, known.seed);
        let mut heuristic = HeuristicRunner::new(by_moves, known.seed, known.fewest_moves);
        let mut slices = 0;
        while exact.effort + heuristic.effort < settings.opening {
            if slices < exact.effort / SLICE {
                slices += 1;
                let effort = heuristic.pace(ProofStatus { bound: known.bound_moves, slices }, settings);
                let outcome = heuristic.advance(effort, known.bound_moves, stop);
                outcome.plans.into_iter().for_each(|plan| known.offer(plan));
                heuristic.conclude(known, effort, outcome.is_proven);
            } else {
                let plan = exact.advance(stop).ok()?;
                known.prove_moves(exact.threshold);
                plan.into_iter().for_each(|plan| known.offer(plan));
            }
            if known.has_fewest_moves() || stop() {
                return None;
            }
        }
        Some(Self { exact, heuristic, proof: ProofStatus { bound: known.bound_moves, slices: slices.max(1) } })
    }
}
