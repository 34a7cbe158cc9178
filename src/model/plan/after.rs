//! The yard after some moves, be they a whole plan's or only those that have been made.

use super::{BayPlan, Plan};
use crate::model::yard::{Bay, BayContent, Block, Layout, Move};

impl Block {
    /// `moves_of` gives the moves in the bay of each index. They must be legal.
    pub fn after<'a>(&self, moves_of: impl Fn(usize) -> &'a [Move]) -> Self {
        let mut block = self.clone();
        for (index, bay) in block.bays.iter_mut().enumerate() {
            // A bay with no moves goes on sharing its layout.
            if let (Some(layout), moves @ [_, ..]) = (bay.layout(), moves_of(index)) {
                bay.content = layout.after(moves).into();
            }
        }
        block
    }
}

impl Plan {
    /// The bay of this index after its first `count` moves, unless it is given only as work.
    pub fn layout_after(&self, bay: usize, count: usize) -> Option<Layout> {
        Some(self.block.bays[bay].layout()?.after(&self.bays[bay].moves[..count]))
    }

    pub fn final_layout(&self, bay: usize) -> Option<Layout> {
        self.layout_after(bay, self.bays[bay].moves.len())
    }

    /// The block as the plan leaves it. A bay that is given as work keeps what the plan does not do.
    pub fn final_block(&self) -> Block {
        let mut block = self.block.after(|bay| &self.bays[bay].moves);
        for (bay, planned) in block.bays.iter_mut().zip(&self.bays) {
            if let BayContent::Work(work) = &mut bay.content {
                *work = *work - planned.work;
            }
        }
        block
    }

    /// How many fewer are blocking afterwards. A bay that is given as work counts one for the time of each move.
    pub fn cleared(&self) -> usize {
        let in_bay = |(bay, planned): (&Bay, &BayPlan)| match bay.layout() {
            Some(_) if planned.moves.is_empty() => 0,
            Some(layout) => layout.blocking().saturating_sub(layout.blocking_after(&planned.moves)),
            None => (planned.work.millis() / self.block.timing.per_move.millis()) as usize,
        };
        self.block.bays.iter().zip(&self.bays).map(in_bay).sum()
    }

    /// Blocking containers left when all moves are done.
    pub fn blocking_after(&self) -> usize {
        let in_bay = |(bay, planned): (&Bay, &BayPlan)| Some(bay.layout()?.blocking_after(&planned.moves));
        self.block.bays.iter().zip(&self.bays).filter_map(in_bay).sum()
    }
}
