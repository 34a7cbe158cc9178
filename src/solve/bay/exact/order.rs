//! Which steps the search for the fewest moves tries first. Lower places come sooner, and none affects a proof.

use super::state::State;

/// Parkings come after every settling.
const PARKING: u32 = 1 << 30;

/// A settling shuts later containers out of its stack. Each counts by the share of its spare slots that it loses,
/// and late containers go first since they need the floors that are lost soonest.
pub fn of_settling(state: &State, from: usize, to: usize) -> u32 {
    let rank = state.stacks.top(from);
    let last = state.stacks.other;
    let room = state.room(to) as u32;
    let loss = |shut_out| match state.loose_of(shut_out) {
        0 => 0,
        count => count * (8 * room).div_ceil(state.surplus()[usize::from(shut_out)].max(1) as u32),
    };
    (rank + 1..state.ceiling(to)).map(loss).sum::<u32>() + 8 * u32::from(last - rank) / u32::from(last.max(1))
}

/// A parking should help to clear a stack, and is best on an earlier loose container, which can then follow it.
pub fn of_parking(state: &State, from: usize, to: usize) -> u32 {
    let stacks = &state.stacks;
    let covers = match state.unfinished.has(to) {
        true if stacks.top(to) <= stacks.top(from) => 0,
        true => 4,
        false => 8,
    };
    PARKING + 2 * (stacks.height(from) - state.floor(from)) as u32 + covers
}
