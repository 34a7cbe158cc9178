//! Which steps the search for the fewest moves tries first. Lower places come sooner, and none affects a proof.
//!
//! Near ties come in random order, so that each dive goes somewhere new. The figures were chosen on generated bays.

use super::state::State;
use super::witness::Cue;
use crate::model::random::{Rng, below};

const SHUFFLE: usize = 16;
/// The steps of the witness come before all others.
const UNFORESEEN: u32 = 1 << 20;
/// Other parkings on a stack come after every settling.
const PARKING: u32 = 1 << 30;
/// The places that one step of the witness takes up, for the stacks that it could park on.
const FITS: u32 = 64;

fn foreseen(cue: Cue) -> u32 {
    FITS * (2048 - u32::from(cue.urgency))
}

/// A settling shuts later containers out of its stack. Each counts by the share of its spare slots that it loses.
/// Late containers go first, since they need the floors that are lost soonest, and so do those that cover a good floor.
pub fn of_settling(state: &State, from: usize, to: usize, cue: Cue, rng: &mut Rng) -> u32 {
    if cue.to == Some(to as u8) {
        return foreseen(cue);
    }
    let rank = state.stacks.top(from);
    let ranks = u32::from(state.stacks.other) + 1;
    let room = state.room(to) as u32;
    let loss = |shut_out| match state.loose_of(shut_out) {
        0 => 0,
        count => count * (8 * room).div_ceil(state.surplus()[usize::from(shut_out)].max(1) as u32),
    };
    let shutting_out: u32 = (rank + 1..state.ceiling(to)).map(loss).sum();
    let earliness = 8 * (ranks - 1 - u32::from(rank)) / ranks;
    UNFORESEEN + shutting_out + earliness + below(rng, SHUFFLE) as u32 - uncovering(state, from)
}

/// It shuts nothing out, so it ranks with the settlings that do no harm.
pub fn of_sending(rng: &mut Rng) -> u32 {
    UNFORESEEN + below(rng, SHUFFLE) as u32
}

/// The worth of a stack's floor, for each container that still covers it.
fn uncovering(state: &State, stack: usize) -> u32 {
    let worth = 24 * state.room(stack) * usize::from(state.ceiling(stack)) / state.surplus().len();
    (worth / state.loose_in(stack).len()).min(30) as u32
}

/// It comes after the settlings that do more good than harm, and first where it soonest clears a stack.
pub fn of_parking_aloft(state: &State, from: usize, cue: Cue, rng: &mut Rng) -> u32 {
    match cue {
        Cue { to: None, urgency: 1.., .. } => foreseen(cue),
        _ => UNFORESEEN + 3 * state.loose_in(from).len() as u32 + below(rng, SHUFFLE) as u32,
    }
}

/// A container is best parked on the stack that the witness needs next after its `landing`, and at worst just before.
pub fn of_parking_by_witness(cue: Cue, landing: Cue, first_use: u16) -> u32 {
    let fit = match i32::from(landing.urgency) - i32::from(first_use) {
        spare @ 0.. => spare.min(40),
        clash => 41 + (-clash).min(20),
    };
    fit as u32 + if cue.to.is_none() { foreseen(cue) } else { PARKING }
}

/// A parking should help to clear a stack, and is best on an earlier loose container, which can then follow it.
pub fn of_parking(state: &State, from: usize, to: usize, rng: &mut Rng) -> u32 {
    let stacks = &state.stacks;
    let covers = match state.unfinished.has(to) {
        true if stacks.top(to) <= stacks.top(from) => 0,
        true => 4,
        false => 8,
    };
    PARKING + 2 * state.loose_in(from).len() as u32 + covers + below(rng, 3) as u32
}
