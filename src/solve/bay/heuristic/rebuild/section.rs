//! What a rebuild has finished, and the containers that it still has to place.

use crate::model::yard::limits::STACKS;
use crate::model::yard::{Rank, Segregation, Slot};
use crate::solve::bay::heuristic::ranked_bay::RankedBay;
use crate::solve::bay::stack_set::StackSet;

/// The stacks that are being sorted together.
#[derive(Clone, Copy)]
pub struct Section<'a> {
    pub bay: &'a RankedBay,
    pub stacks: StackSet,
    /// How many containers of each stack are in their final slots. The rest are *loose*.
    pub floors: &'a [u8; STACKS],
}

impl<'a> Section<'a> {
    /// The lowest slot of a stack that is not yet final.
    pub fn next_slot(self, stack: usize) -> Slot {
        Slot { stack, tier: self.floors[stack].into() }
    }

    /// The rank of the highest final container of a stack, or of its ground.
    fn floor_rank(self, stack: usize) -> Rank {
        self.bay.rank_under(stack, self.floors[stack].into())
    }

    fn slots_left(self, stack: usize) -> usize {
        self.bay.skyline.slots(stack) - usize::from(self.floors[stack])
    }

    pub fn unfinished(self) -> StackSet {
        self.stacks.into_iter().filter(|&stack| self.slots_left(stack) > 0).collect()
    }

    /// `stack` and the unfinished stacks nearest to it: as few as are `enough`, or all.
    pub fn window(self, stack: usize, enough: impl Fn(StackSet) -> bool) -> StackSet {
        let (mut window, unfinished) = (StackSet::only(stack), self.unfinished());
        while let Some(next) = (unfinished & !window).nearest(stack).filter(|_| !enough(window)) {
            window |= StackSet::only(next);
        }
        window
    }

    pub fn loose(self, stacks: StackSet) -> impl Iterator<Item = (Rank, Slot)> + 'a {
        let slots =
            move |stack| (self.next_slot(stack).tier..self.bay.height(stack)).map(move |tier| Slot { stack, tier });
        stacks.into_iter().flat_map(slots).map(move |slot| (self.bay.rank(slot.stack, slot.tier), slot))
    }

    fn loose_others(self) -> usize {
        self.loose(self.stacks).filter(|&(rank, _)| rank == self.bay.other).count()
    }

    /// The loose containers of `window` that could be the next final one of `stack`.
    pub fn candidates(self, stack: usize, window: StackSet) -> impl Iterator<Item = (Rank, Slot)> + 'a {
        let (bay, mut lower) = (self.bay, self.floor_rank(stack));
        if bay.segregation == Segregation::ByStack && self.floors[stack] == 0 {
            // The commoner kind is the likelier to fill the stack.
            lower = if 2 * self.loose_others() > self.loose(self.stacks).count() { bay.other } else { bay.other - 1 };
        }
        self.loose(window).filter(move |&(rank, _)| bay.bears(lower, rank))
    }

    /// The stacks whose next final container may be of this rank.
    pub fn homes(self, rank: Rank) -> StackSet {
        let (bay, unfinished) = (self.bay, self.unfinished());
        let homes: StackSet = unfinished.into_iter().filter(|&stack| bay.bears(self.floor_rank(stack), rank)).collect();
        if bay.segregation != Segregation::ByStack {
            return homes;
        }
        // Other ships' containers get just as many stacks as they need.
        let bare: StackSet =
            (unfinished & !bay.skyline.lane).into_iter().filter(|&stack| self.floors[stack] == 0).collect();
        let theirs = unfinished.into_iter().filter(|&stack| self.floor_rank(stack) == bay.other);
        let their_slots: usize = theirs.map(|stack| self.slots_left(stack)).sum();
        let needed = self.loose_others().saturating_sub(their_slots).div_ceil(bay.skyline.tiers);
        let may_begin_one = if rank == bay.other { needed > 0 } else { bare.len() > needed };
        if may_begin_one { homes } else { homes & !bare }
    }
}
