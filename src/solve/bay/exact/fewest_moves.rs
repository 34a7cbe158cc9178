//! Depth-first search for a plan of a given length, for iterative deepening.

use super::floors::{self, Floors};
use super::futile::Futile;
use super::state::{LabelledMove, State};
use super::table::RefutedStates;
use super::{StackSet, order, parkings};
use crate::model::random::{Rng, below, rng};
use crate::model::yard::Move;
use crate::solve::bay::BayProblem;
use crate::solve::effort::{Effort, Halted, Meter};

/// The effort of each choice of floors' first turn.
const FIRST_TURN: Effort = 300_000;
/// Steps this close in the order of trial come in random order, so that each turn dives somewhere new.
const SHUFFLE: usize = 3;
/// Choices of floors that are kept for another turn. Further ones are searched to the end at once.
const MOST_UNDECIDED: usize = 1 << 16;

/// Why a search came back without refuting its state.
enum Unrefuted {
    Sorted(Vec<Move>),
    TurnOver,
    Halted,
}

impl From<Halted> for Unrefuted {
    fn from(Halted: Halted) -> Self {
        Self::Halted
    }
}

pub struct FewestMoves {
    start: State,
    dive: Dive,
}

impl FewestMoves {
    pub fn new(problem: &BayProblem, seed: u64) -> Self {
        let dive = Dive {
            table: RefutedStates::new(),
            path: Vec::new(),
            futile: Vec::new(),
            choices: Vec::new(),
            turn_ends: 0,
            judged: 0,
            rng: rng(seed),
        };
        Self { start: floors::highest(problem, false), dive }
    }

    /// How many choices of floors and moves have been held against the bounds.
    pub fn states_judged(&self) -> usize {
        self.dive.judged
    }

    /// A plan of `length` moves, or `None` if there is none. There must be no shorter one.
    pub fn plan_of(&mut self, length: usize, meter: &mut Meter) -> Result<Option<Vec<Move>>, Halted> {
        match self.refute(length, meter) {
            Ok(()) => Ok(None),
            Err(Unrefuted::Sorted(moves)) => Ok(Some(moves)),
            Err(Unrefuted::TurnOver | Unrefuted::Halted) => Err(Halted),
        }
    }

    /// The choices of floors take ever longer turns, so that a hard one cannot hold up one that has an easy plan.
    /// The table keeps what each turn refuted.
    fn refute(&mut self, length: usize, meter: &mut Meter) -> Result<(), Unrefuted> {
        let Self { start, dive } = self;
        dive.futile.resize(length + 1, Futile::default());
        let mut turn = FIRST_TURN;
        let mut undecided: Vec<Floors> = Vec::new();
        floors::each(start, length, meter, &mut |state, meter| {
            dive.judged += 1;
            let budget = if undecided.len() < MOST_UNDECIDED { turn } else { Effort::MAX };
            if parkings::may_suffice(state, length - state.loose, &mut meter.spent)
                && !dive.take_turn(state, length, budget, meter)?
            {
                undecided.push(floors::heights(state));
            }
            Ok::<_, Unrefuted>(())
        })?;
        let mut state = start.clone();
        while !undecided.is_empty() {
            turn += turn / 20 * 10;
            for choice in std::mem::take(&mut undecided) {
                floors::set(&mut state, &choice);
                if !dive.take_turn(&mut state, length, turn, meter)? {
                    undecided.push(choice);
                }
            }
        }
        Ok(())
    }
}

struct Dive {
    /// Its allowances are parkings.
    table: RefutedStates,
    path: Vec<LabelledMove>,
    /// One for each depth.
    futile: Vec<Futile>,
    /// The steps still to try at every depth, each with its place in the order of trial.
    choices: Vec<(u32, LabelledMove)>,
    turn_ends: Effort,
    judged: usize,
    rng: Rng,
}

impl Dive {
    /// Whether the state was refuted within `budget`.
    fn take_turn(
        &mut self,
        state: &mut State,
        length: usize,
        budget: Effort,
        meter: &mut Meter,
    ) -> Result<bool, Unrefuted> {
        self.turn_ends = meter.spent.saturating_add(budget);
        self.futile[0] = Futile::default();
        self.choices.clear();
        match self.refute(state, length - state.loose, meter) {
            Err(Unrefuted::TurnOver) => Ok(false),
            outcome => outcome.map(|()| true),
        }
    }

    fn refute(&mut self, state: &mut State, allowed: usize, meter: &mut Meter) -> Result<(), Unrefuted> {
        #[cfg(debug_assertions)]
        state.audit();
        if state.loose == 0 {
            return Err(Unrefuted::Sorted(self.path.iter().map(|&step| state.as_move(step)).collect()));
        }
        // Rule "table".
        if self.table.refutes(state.key(), allowed as u64) {
            return Ok(());
        }
        meter.try_spend(200)?;
        if meter.spent > self.turn_ends {
            return Err(Unrefuted::TurnOver);
        }
        let first = self.choices.len();
        let began = meter.spent;
        self.list_settlings(state, meter);
        self.choices[first..].sort_unstable();
        // The most promising step is followed before the rest are judged, which makes a lucky dive cheap.
        let mut next = first;
        while let Some(&(_, step)) = self.choices.get(next) {
            next += 1;
            if self.passes(state, step, allowed, meter)? {
                self.follow(state, step, allowed, meter)?;
                break;
            }
        }
        // The rest are all judged before any is followed, so that those that fail are futile beneath those that pass.
        self.list_parkings(state, allowed, meter);
        let mut kept = first;
        for index in next..self.choices.len() {
            self.choices[kept] = self.choices[index];
            kept += usize::from(self.passes(state, self.choices[index].1, allowed, meter)?);
        }
        self.choices.truncate(kept);
        self.choices[first..].sort_unstable();
        for index in first..kept {
            self.follow(state, self.choices[index].1, allowed, meter)?;
        }
        self.choices.truncate(first);
        self.table.record(state.key(), allowed as u64, meter.spent - began);
        Ok(())
    }

    fn list_settlings(&mut self, state: &State, meter: &mut Meter) {
        let futile = &mut self.futile[self.path.len()];
        for from in state.unfinished {
            let legal = state.stacks.destinations(from);
            futile.add_detours(&state.stacks, from, legal);
            for to in legal & state.settling_places(from) & !futile.destinations(from, false) {
                let place = order::of_settling(state, from, to) + below(&mut self.rng, SHUFFLE) as u32;
                self.choices.push((place, LabelledMove::new(from, to, false)));
                meter.spent += 40;
            }
        }
    }

    fn list_parkings(&mut self, state: &mut State, allowed: usize, meter: &mut Meter) {
        let Some(left) = allowed.checked_sub(1) else { return };
        let futile = &mut self.futile[self.path.len()];
        for from in state.unfinished {
            let places = state.stacks.destinations(from) & !futile.destinations(from, true);
            if places.len() > 1
                && !state.without_top(from, |state| parkings::may_suffice(state, left, &mut meter.spent))
            {
                // Rule "in the air": the rest cannot be sorted even with this container out of the way, so no stack will do.
                futile.add(from, true, places);
                continue;
            }
            for to in places {
                let place = order::of_parking(state, from, to) + below(&mut self.rng, SHUFFLE) as u32;
                self.choices.push((place, LabelledMove::new(from, to, true)));
            }
        }
    }

    /// Whether the state after `step` passes the bounds. If not, the step is noted as futile.
    fn passes(
        &mut self,
        state: &mut State,
        step: LabelledMove,
        allowed: usize,
        meter: &mut Meter,
    ) -> Result<bool, Halted> {
        let left = allowed - usize::from(step.parks);
        meter.try_spend(70)?;
        self.judged += 1;
        state.apply(step);
        // Bound "room", rule "table" and bound "parkings", the cheapest first.
        let passes = state.has_room()
            && !self.table.refutes(state.key(), left as u64)
            && parkings::may_suffice(state, left, &mut meter.spent);
        state.undo(step);
        if !passes {
            self.note_futile(step);
        }
        Ok(passes)
    }

    fn follow(
        &mut self,
        state: &mut State,
        step: LabelledMove,
        allowed: usize,
        meter: &mut Meter,
    ) -> Result<(), Unrefuted> {
        let (earlier, later) = self.futile.split_at_mut(self.path.len() + 1);
        earlier[self.path.len()].after(&state.stacks, step, &mut later[0]);
        state.apply(step);
        self.path.push(step);
        let outcome = self.refute(state, allowed - usize::from(step.parks), meter);
        self.path.pop();
        state.undo(step);
        outcome.map(|()| self.note_futile(step))
    }

    fn note_futile(&mut self, step: LabelledMove) {
        let (from, to) = step.ends();
        self.futile[self.path.len()].add(from, step.parks, StackSet::only(to));
    }
}
