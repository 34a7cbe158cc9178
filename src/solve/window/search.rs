//! The order of the searches for a short window.

use std::cell::Cell;

use super::anneal::Annealer;
use super::exact::{Exact, Scope};
use super::problem::{Fit, WindowProblem};
use super::relaxation::outweighs;
use crate::runtime::Stop;

/// Annealing ends after this many rounds in a row with no gain.
const PATIENCE: usize = 12;
/// The same, where only ties are left to break.
const PATIENCE_WITH_TIES: usize = 6;
/// Choices tried among all rungs. It is enough for a proof on a small block, and on a large one no number is.
const CHOICES_AMONG_ALL_RUNGS: usize = 3_000;

pub struct WindowSearch<'a> {
    pub rehandle_worth: i64,
    pub seed: u64,
    /// Ends the annealing, early enough to leave time for the rest.
    pub stop_annealing: Stop<'a>,
    pub stop: Stop<'a>,
}

impl WindowSearch<'_> {
    /// The most worth that one of `fleets` can fit, which differ only in their cranes and come largest first.
    pub fn run(&self, fleets: &[WindowProblem], on_better: &mut dyn FnMut(&Fit)) -> Option<Fit> {
        let (problem, bound, mut annealer) = self.best_fleet(fleets, on_better)?;
        let mut idle_rounds = 0;
        while idle_rounds < PATIENCE && outweighs(bound.upper_bound(), annealer.worth()) && !(self.stop_annealing)() {
            idle_rounds += 1;
            if annealer.round(self.stop_annealing) {
                idle_rounds = 0;
                on_better(&annealer.fit());
            }
        }
        let mut best = annealer.fit();
        self.finish_more_bays(problem, &mut best, on_better);
        let annealed = best.worth;
        if !(self.stop)() {
            Exact::new(problem, Scope::WholeBays).improve(&mut best, self.stop, on_better);
        }
        let tried = Cell::new(0);
        bound.improve(
            &mut best,
            &|| tried.replace(tried.get() + 1) >= CHOICES_AMONG_ALL_RUNGS || (self.stop)(),
            on_better,
        );
        if best.worth > annealed {
            self.finish_more_bays(problem, &mut best, on_better);
        }
        Some(best)
    }

    /// The bonus that breaks ties is too small for annealing to feel, so these rounds are steered by a larger one.
    fn finish_more_bays(&self, problem: &WindowProblem, best: &mut Fit, on_better: &mut dyn FnMut(&Fit)) {
        let bonus = self.rehandle_worth / 4;
        let guide = problem.favouring_whole_bays(bonus);
        let mut annealer = Annealer::steered(problem, &guide, bonus, best, self.seed);
        let mut idle_rounds = 0;
        while idle_rounds < PATIENCE_WITH_TIES && !(self.stop)() {
            idle_rounds += 1;
            if annealer.round(self.stop) {
                (idle_rounds, *best) = (0, annealer.fit());
                on_better(best);
            }
        }
    }

    /// More cranes are not always better: they stand in each other's way. Each fleet that could win gets one round.
    fn best_fleet<'a>(
        &self,
        fleets: &'a [WindowProblem],
        on_better: &mut dyn FnMut(&Fit),
    ) -> Option<(&'a WindowProblem, Exact<'a>, Annealer<'a>)> {
        let mut best: Option<(_, _, Annealer)> = None;
        for problem in fleets {
            let to_match = best.as_ref().map(|(_, _, annealer)| annealer.worth());
            if to_match.is_some() && (self.stop_annealing)() {
                break;
            }
            let bound = Exact::new(problem, Scope::AllRungs);
            if to_match.is_some_and(|worth| outweighs(worth, bound.upper_bound())) {
                break;
            }
            let mut annealer = Annealer::new(problem, self.rehandle_worth, self.seed);
            annealer.round(self.stop_annealing);
            if to_match.is_none_or(|worth| !outweighs(worth, annealer.worth())) {
                on_better(&annealer.fit());
                best = Some((problem, bound, annealer));
            }
        }
        best
    }
}
