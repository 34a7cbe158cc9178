//! Makes the best of a bay that is known to be unsortable.

use super::exact::{Reachable, Survey};
use super::heuristic::Improver;
use super::incumbent::Incumbent;
use super::portfolio::{PortfolioSettings, minimise_moves};
use super::{BayProblem, BaySolution};
use crate::model::yard::{Rules, Segregation};
use crate::runtime::Stop;
use crate::solve::effort::SLICE;

/// How many slices each search gets on a bay that is known to be unsortable.
const UNSORTABLE_SLICES: u64 = 200;

/// Looks for the fewest blocking containers in a bay that counting has shown to be unsortable, for a short while.
pub(super) fn salvage(known: &mut Incumbent, by_moves: &BayProblem, settings: &PortfolioSettings, stop: Stop) {
    if !by_moves.layout.is_segregated(by_moves.rules) {
        // There is no segregation to keep, so the best plan is the best with no such rule.
        let rules = Rules { segregation: Segregation::None, ..by_moves.rules };
        let relaxed = BayProblem { rules, ..by_moves.clone() };
        let seed = known.seed;
        let mut offer = |found: &BaySolution| known.offer(found.moves.clone());
        let mut unsegregated = Incumbent::new(&relaxed, seed, &mut offer);
        return if unsegregated.is_unsortable() {
            salvage(&mut unsegregated, &relaxed, settings, stop)
        } else {
            minimise_moves(&mut unsegregated, &relaxed, settings, stop, 2 * UNSORTABLE_SLICES * SLICE)
        };
    }
    let mut improver = Improver::new(by_moves, known.seed);
    let mut reachable = Reachable::new(by_moves).content_with(0);
    for _ in 0..UNSORTABLE_SLICES {
        if stop() || reachable.advance(SLICE) == Survey::Complete {
            break;
        }
        if let Some(moves) = improver.advance(SLICE, 0, stop) {
            known.offer(moves);
        }
    }
    known.offer(reachable.best_plan());
}

/// Looks for the quickest way to leave as few blocking containers, for a short while.
pub(super) fn hasten_unsortable(known: &mut Incumbent, stop: Stop) {
    let blocking = known.best.blocking - known.problem.layout.fixed_blocking(known.problem.rules.movable);
    let mut reachable = Reachable::new(known.problem).content_with(blocking);
    for _ in 0..UNSORTABLE_SLICES {
        if stop() || reachable.advance(SLICE) == Survey::Complete {
            break;
        }
        known.polish(SLICE / 4);
    }
    known.offer(reachable.best_plan());
}
