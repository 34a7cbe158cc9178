//! The bound "in the air": an exact search of an easier problem, in which a parked container hangs in the air.
//!
//! There it is in nobody's way, needs no slot, and can settle at any later time. Every real plan is such a plan too,
//! with no more parkings. But this search has no parking places to choose, so it is far smaller than the real one.

use super::dive_context::DiveContext;
use super::state::State;
use super::table::scramble;
use super::witness::Witness;
use super::{StackSet, order, parkings};
use crate::model::yard::limits::STACKS;
use crate::model::yard::{Rank, Segregation};
use crate::solve::bay::stacks::RankedContainer;

const FEWEST_STACKS: usize = 5;
const SOLVED_SLOTS: usize = 1 << 10;
/// Sets these states apart from the real ones in the table. One that is refuted there may have a plan here.
const SALT: u64 = 0x5bd1_e995_9e37_79b9;

/// The top container of a stack settles, or with no stack to go to is parked.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct AirMove {
    from: u8,
    to: Option<u8>,
}

impl AirMove {
    fn ends(self) -> (usize, Option<usize>) {
        (self.from.into(), self.to.map(usize::from))
    }
}

/// Lifts that lead nowhere, handed down as in `futile`.
#[derive(Clone, Copy, Default)]
struct FutileLifts {
    settlings: [StackSet; STACKS],
    parkings: StackSet,
}

impl FutileLifts {
    fn has(&self, lift: AirMove) -> bool {
        let (from, to) = lift.ends();
        to.map_or(self.parkings.has(from), |to| self.settlings[from].has(to))
    }

    /// Rule "independent moves": what still holds after `lift`, which is about to be made on `state`.
    fn after(mut self, state: &State, lift: AirMove) -> Self {
        let (from, to) = lift.ends();
        let lifted = state.stacks.top_container(from);
        for stack in state.unfinished {
            self.settlings[stack] &= !match to {
                Some(to) if state.stacks.has_clearance_rule() => StackSet::between(from, to) | StackSet::only(to),
                Some(to) => StackSet::only(to),
                // The parked container could now go beneath this one.
                None if state.stacks.top(stack) < lifted.rank() => state.takers(lifted),
                None => StackSet::EMPTY,
            };
        }
        self.settlings[from] = StackSet::EMPTY;
        self.parkings = self.parkings.without(from);
        self
    }
}

#[derive(Clone)]
pub struct AirSearch {
    /// In rising order of rank. They are still loose.
    aloft: Vec<RankedContainer>,
    aloft_key: u64,
    /// Some of the states that have a plan, each hashed with its allowance.
    solved: Vec<u64>,
    /// The lifts still to try at every depth, each with its place in the order of trial.
    lifts: Vec<(u32, AirMove)>,
    pub witness: Witness,
}

impl AirSearch {
    pub fn new(state: &State) -> Self {
        Self { aloft: Vec::new(), aloft_key: SALT, solved: Vec::new(), lifts: Vec::new(), witness: Witness::new(state) }
    }

    pub fn forget_plans(&mut self) {
        self.solved.clear();
        self.witness.clear();
    }

    /// With no parking left it would be the real search, and with few places to park in, little smaller.
    pub fn pays(state: &State, allowed: usize) -> bool {
        allowed > 0 && Self::suits(state)
    }

    fn suits(state: &State) -> bool {
        // Containers of two lengths cannot stand in for each other, as the rule "latest first" needs.
        // This search knows no truck, so it waits until nothing is left to send.
        state.floors.usable.len() >= FEWEST_STACKS && !state.stacks.has_misfits && state.sendable == 0
    }

    /// False only if every plan from `state` parks more than `allowed` times. The state must have room, and no misfits.
    pub fn may_suffice(&mut self, state: &mut State, allowed: usize, context: &mut DiveContext) -> bool {
        self.search(state, allowed, FutileLifts::default(), context)
    }

    /// The same, for plans that begin by parking the top container of `from`.
    pub fn may_park(&mut self, state: &mut State, from: usize, allowed: usize, context: &mut DiveContext) -> bool {
        let parking = AirMove { from: from as u8, to: None };
        self.any_state_after(state, parking, allowed, |air, state, left| {
            air.passes(state, left, context) && (!Self::suits(state) || air.may_suffice(state, left, context))
        })
    }

    fn key(&self, state: &State) -> u64 {
        state.key() ^ self.aloft_key
    }

    fn is_solved(&self, state: &State, allowed: usize) -> bool {
        let key = self.key(state).wrapping_add(allowed as u64);
        self.solved.get(key as usize % SOLVED_SLOTS) == Some(&key)
    }

    fn note_solved(&mut self, state: &State, allowed: usize) {
        let key = self.key(state).wrapping_add(allowed as u64);
        self.solved.resize(SOLVED_SLOTS, 0);
        self.solved[key as usize % SOLVED_SLOTS] = key;
    }

    /// Bound "room", rule "table" and bound "parkings", the cheapest first.
    fn passes(&self, state: &State, allowed: usize, context: &mut DiveContext) -> bool {
        context.meter.spent += 70;
        *context.judged += 1;
        state.has_room()
            && (self.is_solved(state, allowed)
                || !context.table.refutes(self.key(state), allowed as u64)
                    && parkings::may_suffice(state, allowed, &mut context.meter.spent))
    }

    /// Whether there is a plan, or the budget ran out first.
    fn search(
        &mut self,
        state: &mut State,
        allowed: usize,
        mut futile: FutileLifts,
        context: &mut DiveContext,
    ) -> bool {
        if state.unfinished.is_empty() {
            self.aloft.iter().for_each(|&container| self.witness.note_landing(state, container, None));
            return true;
        }
        if context.table.refutes(self.key(state), allowed as u64) {
            return false;
        }
        context.meter.spend(200);
        if context.is_spent() || self.is_solved(state, allowed) {
            return true;
        }
        let began = context.meter.spent;
        let first = self.lifts.len();
        self.list_lifts(state, allowed, &futile, context);
        let mut has_plan = false;
        for index in first..self.lifts.len() {
            let lift = self.lifts[index].1;
            if futile.has(lift) {
                continue;
            }
            let handed_down = futile.after(state, lift);
            has_plan = self.any_state_after(state, lift, allowed, |air, state, left| {
                air.passes(state, left, context) && air.search(state, left, handed_down, context)
            });
            if has_plan {
                let (from, to) = lift.ends();
                self.witness.note_lift(state, from, to);
                break;
            }
            self.note_futile(state, lift, &mut futile);
        }
        self.lifts.truncate(first);
        if !has_plan {
            context.record(self.key(state), allowed, began);
        } else if !context.is_spent() {
            self.note_solved(state, allowed);
        }
        has_plan
    }

    fn list_lifts(&mut self, state: &State, allowed: usize, futile: &FutileLifts, context: &mut DiveContext) {
        let first = self.lifts.len();
        for from in state.unfinished {
            let cue = self.witness.cue_of_top(state, from);
            for to in state.settling_places(from) & state.stacks.destinations(from) & !futile.settlings[from] {
                let place = order::of_settling(state, from, to, cue, context.rng);
                self.lifts.push((place, AirMove { from: from as u8, to: Some(to as u8) }));
                context.meter.spent += 40;
            }
            if allowed > 0 && !futile.parkings.has(from) {
                self.lifts.push((
                    order::of_parking_aloft(state, from, cue, context.rng),
                    AirMove { from: from as u8, to: None },
                ));
            }
        }
        self.lifts[first..].sort_unstable();
    }

    fn note_futile(&self, state: &State, lift: AirMove, futile: &mut FutileLifts) {
        let (from, to) = lift.ends();
        let Some(to) = to else { return futile.parkings |= StackSet::only(from) };
        // A looser floor is no better unless it takes more of what is in the air.
        let ceiling = state.ceiling(to);
        let left_out = self.aloft.iter().map(|container| container.rank()).find(|&rank| rank >= ceiling);
        futile.settlings[from] |= StackSet::only(to) | state.looser_floors(to, left_out.unwrap_or(Rank::MAX));
    }

    /// Whether `holds` is true of a state that the lift can give, with the parkings then left.
    ///
    /// Rule "latest first": containers come down only just before one is set on them, and the latest that fit come
    /// first. An earlier one that stays in the air can take the place of a later one anywhere.
    fn any_state_after(
        &mut self,
        state: &mut State,
        lift: AirMove,
        allowed: usize,
        mut holds: impl FnMut(&mut Self, &mut State, usize) -> bool,
    ) -> bool {
        let (from, to) = lift.ends();
        let lifted = state.lift(from);
        let verdict = match to {
            None => {
                self.hang(lifted);
                let verdict = holds(self, state, allowed - 1);
                self.unhang(lifted);
                verdict
            }
            Some(to) => self.any_settling(state, lifted, to, &mut |air, state| holds(air, state, allowed)),
        };
        state.put(from, lifted);
        verdict
    }

    fn any_settling(
        &mut self,
        state: &mut State,
        lifted: RankedContainer,
        to: usize,
        holds: &mut impl FnMut(&mut Self, &mut State) -> bool,
    ) -> bool {
        let kept_apart = if state.stacks.segregation == Segregation::None { Rank::MAX } else { state.stacks.other };
        let fitting = lifted.rank() + 1..state.ceiling(to).min(kept_apart);
        let beneath = self.aloft.iter().rfind(|container| fitting.contains(&container.rank()));
        if let Some(&beneath) = beneath.filter(|_| state.room(to) > 1) {
            self.unhang(beneath);
            let verdict = state.with_settled(to, beneath, |state| self.any_settling(state, lifted, to, holds));
            self.hang(beneath);
            if verdict {
                self.witness.note_landing(state, beneath, Some(to));
                return true;
            }
        }
        state.with_settled(to, lifted, |state| holds(self, state))
    }

    fn hang(&mut self, container: RankedContainer) {
        let place = self.aloft.partition_point(|other| other.rank() < container.rank());
        self.aloft.insert(place, container);
        self.aloft_key = self.aloft_key.wrapping_add(aloft_hash(container));
    }

    fn unhang(&mut self, container: RankedContainer) {
        let place = self.aloft.partition_point(|other| other.rank() < container.rank());
        self.aloft.remove(place);
        self.aloft_key = self.aloft_key.wrapping_sub(aloft_hash(container));
    }
}

fn aloft_hash(container: RankedContainer) -> u64 {
    scramble(1 << 50 | container.bits())
}
