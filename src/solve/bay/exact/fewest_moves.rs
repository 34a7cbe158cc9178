//! Iterative deepening for the fewest moves, a quantum at a time. The frame is the iterative deepening branch and
//! bound of Tanaka and Tierney (2018).
//!
//! The choices of floors get dives with ever larger budgets, round-robin, so that a hard one cannot hold up one that has
//! an easy plan. The table keeps what each dive refuted.

use std::collections::VecDeque;

use super::dive::{Dive, Unrefuted};
use super::dive_context::DiveContext;
use super::floors::{self, FloorChoices, Floors};
use super::parkings;
use super::state::State;
use super::table::RefutedStates;
use crate::model::random::{Rng, rng};
use crate::model::yard::Move;
use crate::runtime::Stop;
use crate::solve::bay::BayProblem;
use crate::solve::effort::{Effort, Halted, Meter};

const FIRST_BUDGET: Effort = 300_000;
/// Choices of floors that wait for another dive. Further ones are not listed until some of these are refuted.
const MOST_UNDECIDED: usize = 1 << 14;

/// The search of all choices of floors, or of a subproblem: some of them.
#[derive(Clone)]
pub struct FewestMoves {
    /// The moves that this iteration allows. Its choices hold no plan with fewer.
    pub threshold: usize,
    /// All that it has spent.
    pub effort: Effort,
    highest: State,
    /// Whatever the floors.
    least_parkings: usize,
    /// Those of this iteration that have had no dive yet.
    unlisted: Option<FloorChoices>,
    /// Each with the budget of its next dive.
    undecided: VecDeque<(Floors, Effort)>,
    /// It takes one choice in so many, and the next after passing over `to_pass`.
    stride: usize,
    to_pass: usize,
    state: State,
    dive: Dive,
    table: RefutedStates,
    rng: Rng,
    judged: usize,
}

impl FewestMoves {
    /// There must be no plan with fewer moves than `threshold`.
    pub fn new(problem: &BayProblem, threshold: usize, seed: u64) -> Self {
        let highest = floors::highest(problem, false);
        let least_parkings = parkings::for_any_floors(&highest);
        Self {
            threshold,
            effort: 0,
            least_parkings,
            unlisted: Some(FloorChoices::new(&highest, threshold.saturating_sub(least_parkings))),
            undecided: VecDeque::new(),
            stride: 1,
            to_pass: 0,
            state: highest.clone(),
            dive: Dive::new(&highest),
            table: RefutedStates::new(),
            rng: rng(seed),
            judged: 0,
            highest,
        }
    }

    /// One of so many searches that together carry on this one. From here on, each has a table of its own.
    pub fn subproblem(&self, index: usize, count: usize) -> Self {
        Self {
            undecided: self.undecided.iter().copied().skip(index).step_by(count).collect(),
            stride: count,
            to_pass: index,
            table: self.table.split_among(count),
            ..self.clone()
        }
    }

    /// How many choices of floors and moves have been held against the bounds.
    pub fn states_judged(&self) -> usize {
        self.judged
    }

    /// Dives into one choice of floors, or goes on to the next threshold. A plan that it returns is optimal once
    /// every subproblem has reached this threshold. After a halt the search must not be taken further.
    pub fn advance(&mut self, stop: Stop) -> Result<Option<Vec<Move>>, Halted> {
        let mut meter = Meter::resume(self.effort, stop);
        let choice = match self.unlisted.is_some() && self.undecided.len() < MOST_UNDECIDED {
            true => self.list_next(&mut meter).map(|floors| (floors, FIRST_BUDGET)),
            false => self.undecided.pop_front(),
        };
        let plan = choice.and_then(|(floors, budget)| self.search(floors, budget, &mut meter));
        if plan.is_none() && self.unlisted.is_none() && self.undecided.is_empty() {
            self.threshold += 1;
            self.unlisted = Some(FloorChoices::new(&self.highest, self.threshold.saturating_sub(self.least_parkings)));
        }
        let outcome = meter.try_spend(1000);
        self.effort = meter.spent;
        if plan.is_some() { Ok(plan) } else { outcome.map(|()| None) }
    }

    /// The next choice of this subproblem that passes the bounds, if it comes within the first budget.
    fn list_next(&mut self, meter: &mut Meter) -> Option<Floors> {
        let choices = self.unlisted.as_mut()?;
        let ends = meter.spent + FIRST_BUDGET;
        while meter.spent < ends {
            let Some(has_room) = choices.advance(&mut meter.spent) else {
                self.unlisted = None;
                break;
            };
            self.judged += usize::from(has_room);
            let state = &choices.state;
            if has_room && parkings::may_suffice(state, self.threshold - state.loose, &mut meter.spent) {
                let is_own = self.to_pass == 0;
                self.to_pass = (self.to_pass + self.stride - 1) % self.stride;
                if is_own {
                    return Some(floors::heights(state));
                }
            }
        }
        None
    }

    fn search(&mut self, floors: Floors, budget: Effort, meter: &mut Meter) -> Option<Vec<Move>> {
        floors::set(&mut self.state, &floors);
        let allowed = self.threshold - self.state.loose;
        let mut context = DiveContext {
            table: &mut self.table,
            rng: &mut self.rng,
            judged: &mut self.judged,
            ends: meter.spent + budget,
            meter,
        };
        match self.dive.run(&mut self.state, allowed, &mut context) {
            Ok(()) => {}
            Err(Unrefuted::OutOfBudget) => self.undecided.push_back((floors, budget + budget / 2)),
            Err(Unrefuted::Sorted(moves)) => return Some(moves),
        }
        None
    }
}
