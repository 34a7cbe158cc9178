//! Takes the containers that were left in the lane back into their bay. Stage 1 starts from an empty lane.

use std::collections::HashSet;

use crate::model::yard::{Block, LANE, Layout, Move};

/// Nearly always, each container goes straight to a stack. These are for the few that need room made first.
const MOST_STATES: usize = 3_000;

/// Few moves that empty the lane, and leave few containers blocking.
pub(super) fn emptying(block: &Block, layout: &Layout) -> Option<Vec<Move>> {
    let (mut open, mut seen) = (vec![(layout.clone(), Vec::new())], HashSet::new());
    while seen.len() < MOST_STATES {
        let rank = |&index: &usize| {
            let (layout, moves): &(Layout, Vec<Move>) = &open[index];
            (moves.len() + layout.lane.height(), layout.lane.height(), layout.blocking())
        };
        let (layout, moves) = open.swap_remove((0..open.len()).min_by_key(rank)?);
        if !layout.uses_lane() {
            return Some(moves);
        }
        for step in layout.legal_moves(block.max_tiers, block.rules).filter(|step| step.to != LANE) {
            let next = layout.after(&[step]);
            if seen.insert(next.clone()) {
                open.push((next, [&moves[..], &[step]].concat()));
            }
        }
    }
    None
}
