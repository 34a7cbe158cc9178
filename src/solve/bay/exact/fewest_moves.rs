//! Iterative deepening for the fewest moves, a turn at a time.
//!
//! The choices of floors take ever longer turns, so that a hard one cannot hold up one that has an easy plan.
//! The table keeps what each turn refuted.

use std::collections::VecDeque;

use super::dive::{Dive, Unrefuted};
use super::dive_context::{Lemma, SearchTurn};
use super::floors::{self, FloorChoices, Floors};
use super::parkings;
use super::state::State;
use super::table::RefutedStates;
use crate::model::random::{Rng, rng};
use crate::model::yard::Move;
use crate::runtime::Stop;
use crate::solve::bay::BayProblem;
use crate::solve::effort::{Effort, Halted, Meter};

const FIRST_TURN: Effort = 300_000;
/// A backward search looks for no plan. Its turns end only so that it can learn what others have refuted.
const BACKWARD_TURN: Effort = 5_000_000;
/// So many backward searches take the memory of one forward search.
const BACKWARD_TABLES: usize = 4;
/// Choices of floors that wait for another turn. Further ones are not listed until some of these are refuted.
const MOST_UNDECIDED: usize = 1 << 14;

/// The search of all choices of floors, or of its share of them.
#[derive(Clone)]
pub struct FewestMoves {
    /// Its choices hold no shorter plan.
    pub length: usize,
    /// All that it has spent.
    pub effort: Effort,
    highest: State,
    /// Whatever the floors.
    least_parkings: usize,
    /// Those of this length that have had no turn yet.
    unlisted: Option<FloorChoices>,
    /// Each with the effort of its next turn.
    undecided: VecDeque<(Floors, Effort)>,
    /// It takes one choice in so many, and the next after passing over `to_pass`.
    shares: usize,
    to_pass: usize,
    is_backwards: bool,
    state: State,
    dive: Dive,
    table: RefutedStates,
    rng: Rng,
    judged: usize,
}

impl FewestMoves {
    /// There must be no plan shorter than `length`.
    pub fn new(problem: &BayProblem, length: usize, seed: u64) -> Self {
        let highest = floors::highest(problem, false);
        let least_parkings = parkings::for_any_floors(&highest);
        Self {
            length,
            effort: 0,
            least_parkings,
            unlisted: Some(FloorChoices::new(&highest, length.saturating_sub(least_parkings))),
            undecided: VecDeque::new(),
            shares: 1,
            to_pass: 0,
            is_backwards: false,
            state: highest.clone(),
            dive: Dive::new(&highest),
            table: RefutedStates::new(),
            rng: rng(seed),
            judged: 0,
            highest,
        }
    }

    /// One of so many searches that together carry on this one. From here on, each has a table of its own.
    pub fn share(&self, index: usize, shares: usize) -> Self {
        Self {
            undecided: self.undecided.iter().copied().skip(index).step_by(shares).collect(),
            shares,
            to_pass: index,
            table: self.table.shared_among(shares),
            ..self.clone()
        }
    }

    /// A search of all choices at a length no less than this one's, which begins with the steps that others take last.
    /// It must take no turn until all shorter lengths are refuted.
    pub fn backwards(&self, length: usize, seed: u64) -> Self {
        let table = self.table.shared_among(BACKWARD_TABLES);
        let mut search = Self { is_backwards: true, undecided: VecDeque::new(), table, rng: rng(seed), ..self.clone() };
        search.begin_length(length);
        search
    }

    /// The lemma must come from a search for plans no longer than this one's.
    pub fn learn(&mut self, lemma: Lemma) {
        lemma.enter_in(&mut self.table);
    }

    /// How many choices of floors and moves have been held against the bounds.
    pub fn states_judged(&self) -> usize {
        self.judged
    }

    /// Searches one choice of floors for a while, or goes on to the next length. A plan that it returns is optimal once
    /// every share has reached its length. After a halt the search must not be taken further.
    pub fn take_turn(&mut self, stop: Stop, on_lemma: &mut dyn FnMut(Lemma)) -> Result<Option<Vec<Move>>, Halted> {
        let mut meter = Meter::resume(self.effort, stop);
        let choice = match self.unlisted.is_some() && self.undecided.len() < MOST_UNDECIDED {
            true => self.list_next(&mut meter).map(|floors| (floors, FIRST_TURN)),
            false => self.undecided.pop_front(),
        };
        let plan = choice.and_then(|(floors, budget)| self.search(floors, budget, &mut meter, on_lemma));
        if plan.is_none() && self.unlisted.is_none() && self.undecided.is_empty() {
            self.begin_length(self.length + 1);
        }
        let outcome = meter.try_spend(1000);
        self.effort = meter.spent;
        if plan.is_some() { Ok(plan) } else { outcome.map(|()| None) }
    }

    fn begin_length(&mut self, length: usize) {
        self.length = length;
        self.unlisted = Some(FloorChoices::new(&self.highest, length.saturating_sub(self.least_parkings)));
    }

    /// The next choice of this share that passes the bounds, if it comes within a turn's effort.
    fn list_next(&mut self, meter: &mut Meter) -> Option<Floors> {
        let choices = self.unlisted.as_mut()?;
        let ends = meter.spent + FIRST_TURN;
        while meter.spent < ends {
            let Some(has_room) = choices.advance(&mut meter.spent) else {
                self.unlisted = None;
                break;
            };
            self.judged += usize::from(has_room);
            let state = &choices.state;
            if has_room && parkings::may_suffice(state, self.length - state.loose, &mut meter.spent) {
                let is_own = self.to_pass == 0;
                self.to_pass = (self.to_pass + self.shares - 1) % self.shares;
                if is_own {
                    return Some(floors::heights(state));
                }
            }
        }
        None
    }

    fn search(
        &mut self,
        floors: Floors,
        budget: Effort,
        meter: &mut Meter,
        on_lemma: &mut dyn FnMut(Lemma),
    ) -> Option<Vec<Move>> {
        let budget = if self.is_backwards { BACKWARD_TURN } else { budget };
        floors::set(&mut self.state, &floors);
        let allowed = self.length - self.state.loose;
        let mut turn = SearchTurn {
            table: &mut self.table,
            rng: &mut self.rng,
            judged: &mut self.judged,
            ends: meter.spent + budget,
            meter,
            is_backwards: self.is_backwards,
            on_lemma,
        };
        match self.dive.take_turn(&mut self.state, allowed, &mut turn) {
            Ok(()) => {}
            Err(Unrefuted::TurnOver) => self.undecided.push_back((floors, budget + budget / 2)),
            Err(Unrefuted::Sorted(moves)) => return Some(moves),
        }
        None
    }
}
