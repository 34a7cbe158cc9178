//! The last plan found with parking in the air. Both searches try its steps first, so it affects no proof.

use super::state::State;
use crate::model::yard::limits::{STACKS, TIERS};
use crate::solve::bay::stacks::RankedContainer;

/// What the plan does with one container.
#[derive(Clone, Copy, Default)]
pub struct Cue {
    container: RankedContainer,
    /// The loose containers just before it, so a higher number is sooner. Zero if there is no such cue.
    pub urgency: u16,
    /// `None` parks it.
    pub to: Option<u8>,
}

#[derive(Clone)]
pub struct Witness {
    /// By the slot that the container leaves.
    lifts: [[Cue; TIERS]; STACKS],
    /// By rank, for those that settle from the air.
    landings: Vec<Cue>,
}

impl Witness {
    pub fn new(state: &State) -> Self {
        Self { lifts: Default::default(), landings: vec![Cue::default(); state.surplus().len()] }
    }

    pub fn clear(&mut self) {
        self.lifts = Default::default();
        self.landings.fill(Cue::default());
    }

    /// Notes a step that is about to be made on `state`.
    pub fn note_lift(&mut self, state: &State, from: usize, to: Option<usize>) {
        let tier = state.stacks.height(from) - 1;
        let urgency = 2 * state.loose as u16 + u16::from(to.is_none());
        self.lifts[from][tier] =
            Cue { container: state.stacks.container(from, tier), urgency, to: to.map(|to| to as u8) };
    }

    pub fn note_landing(&mut self, state: &State, container: RankedContainer, to: Option<usize>) {
        let urgency = to.map_or(0, |_| 2 * state.loose as u16);
        self.landings[usize::from(container.rank())] = Cue { container, urgency, to: to.map(|to| to as u8) };
    }

    fn cue_at(&self, state: &State, stack: usize, tier: usize) -> Cue {
        let container = state.stacks.container(stack, tier);
        let lift = self.lifts[stack][tier];
        if lift.container == container && lift.urgency > 0 { lift } else { self.landing_of(container) }
    }

    pub fn landing_of(&self, container: RankedContainer) -> Cue {
        self.landings[usize::from(container.rank())]
    }

    pub fn cue_of_top(&self, state: &State, stack: usize) -> Cue {
        self.cue_at(state, stack, state.stacks.height(stack) - 1)
    }

    /// For each stack, the urgency of the first cue that takes from it or settles on it.
    pub fn first_uses(&self, state: &State) -> [u16; STACKS] {
        let mut first = [0; STACKS];
        for stack in state.unfinished {
            for tier in state.floor(stack)..state.stacks.height(stack) {
                let cue = self.cue_at(state, stack, tier);
                first[stack] = first[stack].max(cue.urgency);
                let settling = if cue.to.is_some() { cue } else { self.landing_of(cue.container) };
                if let Some(to) = settling.to.map(usize::from) {
                    first[to] = first[to].max(settling.urgency);
                }
            }
        }
        first
    }
}
