//! Depth-first search from one choice of floors, for a plan with no more than so many parkings.

use super::air::AirSearch;
use super::dive_context::DiveContext;
use super::futile::Futile;
use super::state::{LabelledMove, State};
use super::{StackSet, order, parkings};
use crate::model::yard::{Move, Rank};
use crate::solve::bay::skyline::TRUCK;
use crate::solve::effort::Effort;

/// How many more budgets a choice of floors gets at once if it has a plan in the air.
const LONGER_LOOK: Effort = 4;

/// Why a search came back without refuting its state.
pub enum Unrefuted {
    Sorted(Vec<Move>),
    OutOfBudget,
}

#[derive(Clone)]
pub struct Dive {
    air: AirSearch,
    path: Vec<LabelledMove>,
    /// One for each depth.
    futile: Vec<Futile>,
    /// The steps still to try at every depth, each with its place in the order of trial.
    choices: Vec<(u32, LabelledMove)>,
}

impl Dive {
    pub fn new(state: &State) -> Self {
        Self { air: AirSearch::new(state), path: Vec::new(), futile: Vec::new(), choices: Vec::new() }
    }

    /// The context's table keeps what it refutes. Its allowances are parkings.
    pub fn run(&mut self, state: &mut State, allowed: usize, context: &mut DiveContext) -> Result<(), Unrefuted> {
        self.futile.resize(state.loose + allowed + 1, Futile::default());
        self.futile[0] = Futile::default();
        self.choices.clear();
        self.air.forget_plans();
        let began = context.meter.spent;
        if AirSearch::pays(state, allowed) && self.air.may_suffice(state, allowed, context) && !context.is_spent() {
            // A plan in the air is often a real one but for its parking places, so it is worth a longer look.
            context.ends += (context.ends - began) * LONGER_LOOK;
        }
        self.refute(state, allowed, context)
    }

    fn refute(&mut self, state: &mut State, allowed: usize, context: &mut DiveContext) -> Result<(), Unrefuted> {
        #[cfg(debug_assertions)]
        state.audit();
        if state.loose == 0 {
            return Err(Unrefuted::Sorted(self.path.iter().map(|&step| state.as_move(step)).collect()));
        }
        // Rule "table", and bound "in the air".
        if context.table.refutes(state.key(), allowed as u64)
            || AirSearch::pays(state, allowed) && !self.air.may_suffice(state, allowed, context)
        {
            return Ok(());
        }
        context.meter.spend(200);
        if context.is_spent() {
            return Err(Unrefuted::OutOfBudget);
        }
        let first = self.choices.len();
        let began = context.meter.spent;
        self.list_steps(state, allowed, context);
        self.choices[first..].sort_unstable();
        // The most promising step is followed before the rest are judged, which makes a lucky dive cheap.
        let mut may_park = StackSet::EMPTY;
        let mut next = first;
        while let Some(&(_, step)) = self.choices.get(next) {
            next += 1;
            if self.passes(state, step, allowed, &mut may_park, context) {
                self.follow(state, step, allowed, context)?;
                break;
            }
        }
        // The rest are all judged before any is followed, so that those that fail are futile beneath those that pass.
        let mut kept = first;
        for index in next..self.choices.len() {
            self.choices[kept] = self.choices[index];
            kept += usize::from(self.passes(state, self.choices[index].1, allowed, &mut may_park, context));
        }
        self.choices.truncate(kept);
        for index in first..kept {
            let step = self.choices[index].1;
            if !self.is_futile(step) {
                self.follow(state, step, allowed, context)?;
            }
        }
        self.choices.truncate(first);
        context.record(state.key(), allowed, began);
        Ok(())
    }

    fn list_steps(&mut self, state: &State, allowed: usize, context: &mut DiveContext) {
        if let Some(from) = state.to_send_at_once() {
            return self.choices.push((0, LabelledMove::sending(from)));
        }
        let futile = &mut self.futile[self.path.len()];
        let witness = &self.air.witness;
        let first_uses = (allowed > 0).then(|| witness.first_uses(state));
        for from in state.unfinished {
            let legal = state.stacks.destinations(from);
            let cue = witness.cue_of_top(state, from);
            futile.add_detours(&state.stacks, from, legal);
            for to in legal & state.settling_places(from) & !futile.destinations(from, false) {
                self.choices
                    .push((order::of_settling(state, from, to, cue, context.rng), LabelledMove::new(from, to, false)));
                context.meter.spent += 40;
            }
            if state.stacks.can_send(from) {
                self.choices.push((order::of_sending(context.rng), LabelledMove::sending(from)));
            }
            let Some(first_uses) = &first_uses else { continue };
            let landing = witness.landing_of(state.stacks.top_container(from));
            for to in legal & !futile.destinations(from, true) {
                let place = match cue.urgency {
                    0 => order::of_parking(state, from, to, context.rng),
                    _ => order::of_parking_by_witness(cue, landing, first_uses[to]),
                };
                self.choices.push((place, LabelledMove::new(from, to, true)));
                context.meter.spent += 10;
            }
        }
    }

    /// Whether the state after `step` passes the bounds. If not, the step is noted as futile.
    /// `may_park` holds the stacks whose top container has passed the bounds in the air.
    fn passes(
        &mut self,
        state: &mut State,
        step: LabelledMove,
        allowed: usize,
        may_park: &mut StackSet,
        context: &mut DiveContext,
    ) -> bool {
        if self.is_futile(step) {
            return false;
        }
        let (from, _) = step.ends();
        if step.parks && !may_park.has(from) {
            if !self.air.may_park(state, from, allowed, context) {
                // Bound "in the air": no stack will do, if even the air will not.
                self.futile[self.path.len()].add(from, true, state.stacks.destinations(from));
                return false;
            }
            *may_park |= StackSet::only(from);
        }
        let left = allowed - usize::from(step.parks);
        context.meter.spend(70);
        *context.judged += 1;
        state.apply(step);
        // Bound "room", rule "table" and bound "parkings", the cheapest first.
        let passes = state.has_room()
            && !context.table.refutes(state.key(), left as u64)
            && parkings::may_suffice(state, left, &mut context.meter.spent);
        state.undo(step);
        if !passes {
            self.note_futile(state, step);
        }
        passes
    }

    fn follow(
        &mut self,
        state: &mut State,
        step: LabelledMove,
        allowed: usize,
        context: &mut DiveContext,
    ) -> Result<(), Unrefuted> {
        let (earlier, later) = self.futile.split_at_mut(self.path.len() + 1);
        earlier[self.path.len()].after(&state.stacks, step, &mut later[0]);
        state.apply(step);
        self.path.push(step);
        let outcome = self.refute(state, allowed - usize::from(step.parks), context);
        self.path.pop();
        state.undo(step);
        outcome.map(|()| self.note_futile(state, step))
    }

    fn is_futile(&self, step: LabelledMove) -> bool {
        let (from, to) = step.ends();
        to != TRUCK && self.futile[self.path.len()].destinations(from, step.parks).has(to)
    }

    fn note_futile(&mut self, state: &State, step: LabelledMove) {
        let (from, to) = step.ends();
        if to == TRUCK {
            // The table alone knows which of these are refuted.
            return;
        }
        let no_better = if step.parks { StackSet::EMPTY } else { state.looser_floors(to, Rank::MAX) };
        self.futile[self.path.len()].add(from, step.parks, StackSet::only(to) | no_better);
    }
}
