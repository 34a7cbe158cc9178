//! The best plan and bound known for a bay.

use super::exact::{Costs, Polisher, root_bound};
use super::sending::sparing_trucks;
use super::stacks::Stacks;
use super::{BayProblem, BaySolution, heuristic};
use crate::model::plan::BayStatus;
use crate::model::yard::{Move, Time};
use crate::solve::effort::{Effort, MICROSECOND};

pub struct Incumbent<'a> {
    pub problem: &'a BayProblem,
    pub seed: u64,
    pub best: BaySolution,
    /// The moves of the shortest sorted plan, which under crane motion need not be the best one.
    pub fewest_moves: Option<usize>,
    /// No sorted plan is shorter.
    pub bound_moves: usize,
    /// Works on the best plan, from the first call of `polish` until some other search finds a better one.
    polisher: Option<Polisher>,
    on_better: &'a mut dyn FnMut(&BaySolution),
}

impl<'a> Incumbent<'a> {
    /// Starts from the greedy plan and the root bound, and reports them.
    pub fn new(problem: &'a BayProblem, seed: u64, on_better: &'a mut dyn FnMut(&BaySolution)) -> Self {
        let bound = root_bound(problem);
        let first = sparing_trucks(problem, heuristic::first_plan(problem));
        let mut best = problem.solution(first, least_time(problem, bound.unwrap_or(0)));
        if bound.is_none() {
            best = best.unsortable();
        }
        on_better(&best);
        let fewest_moves = best.status.is_sorted().then_some(best.moves.len());
        Self { problem, seed, best, fewest_moves, bound_moves: bound.unwrap_or(0), polisher: None, on_better }
    }

    pub fn is_optimal(&self) -> bool {
        self.best.status == BayStatus::Optimal
    }

    pub fn is_unsortable(&self) -> bool {
        self.best.status == BayStatus::Unsortable
    }

    /// Whether the search for the fewest moves has nothing left to prove.
    pub fn has_fewest_moves(&self) -> bool {
        self.fewest_moves == Some(self.bound_moves) || self.is_optimal() || self.is_unsortable()
    }

    /// Takes a legal plan that obeys the no-worse rule.
    pub fn offer(&mut self, moves: Vec<Move>) {
        self.consider(moves, false);
    }

    /// As `offer`, but the plan also wins a tie.
    pub fn prefer(&mut self, moves: Vec<Move>) {
        self.consider(moves, true);
    }

    fn consider(&mut self, moves: Vec<Move>, wins_ties: bool) {
        let mut found = self.problem.solution(sparing_trucks(self.problem, moves), self.best.lower_bound);
        if found.status.is_sorted() {
            self.fewest_moves = Some(found.moves.len().min(self.fewest_moves.unwrap_or(usize::MAX)));
        } else if self.is_unsortable() {
            found = found.unsortable();
        }
        if found.rank() < self.best.rank() || (wins_ties && found.rank() == self.best.rank()) {
            self.polisher = None;
            self.report(found);
        }
    }

    /// Makes the best plan quicker without sorting it any less. Only crane motion leaves room for that.
    pub fn polish(&mut self, effort: Effort) {
        if self.problem.timing.crane.is_some() {
            let mut polisher =
                self.polisher.take().unwrap_or_else(|| Polisher::new(self.problem, &self.best.moves, self.seed));
            if let Some(moves) = polisher.advance(effort - effort % MICROSECOND) {
                // The search for the fewest moves must run the same course as it would with no polishing.
                let fewest_moves = self.fewest_moves;
                self.offer(moves);
                self.fewest_moves = fewest_moves;
            }
            self.polisher = Some(polisher);
        }
    }

    pub fn prove_moves(&mut self, at_least: usize) {
        if at_least > self.bound_moves {
            self.bound_moves = at_least;
            self.prove_time(least_time(self.problem, at_least));
        }
    }

    pub fn prove_time(&mut self, at_least: Time) {
        if at_least > self.best.lower_bound {
            self.report(self.problem.solution(self.best.moves.clone(), at_least));
        }
    }

    /// Once every layout has been seen. With no `fewest_moves`, none was sorted.
    pub fn prove_best(&mut self, fewest_moves: Option<usize>) {
        match fewest_moves {
            Some(moves) => self.prove_moves(moves),
            None => self.report(self.best.clone().unsortable()),
        }
    }

    fn report(&mut self, best: BaySolution) {
        self.best = best;
        (self.on_better)(&self.best);
    }
}

fn least_time(problem: &BayProblem, moves: usize) -> Time {
    Costs::new(problem).least_time(&Stacks::new(problem), moves)
}
