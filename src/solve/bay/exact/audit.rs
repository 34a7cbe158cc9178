//! In debug builds, works out from scratch all that a state keeps up to date move by move, and compares.

use super::StackSet;
use super::state::State;
use super::table::scramble;

impl State {
    pub fn audit(&self) {
        let stacks = &self.stacks;
        stacks.skyline.audit();
        self.floors.audit();
        let unfinished: StackSet =
            stacks.unlocked().into_iter().filter(|&stack| !self.loose_in(stack).is_empty()).collect();
        assert_eq!(self.unfinished, unfinished);

        let mut loose_by_rank = vec![0; self.loose_by_rank.len()];
        let mut surplus = vec![0; loose_by_rank.len()];
        let mut takers = vec![StackSet::EMPTY; loose_by_rank.len()];
        let loose = || unfinished.into_iter().flat_map(|stack| self.loose_in(stack));
        loose().for_each(|container| loose_by_rank[usize::from(container.rank())] += 1);
        assert_eq!(self.sendable, loose().filter(|container| container.is_sendable()).count());
        for container in unfinished.into_iter().flat_map(|stack| self.staying_in(stack)) {
            stacks.ranks_on(container.rank()).for_each(|rank| surplus[usize::from(rank)] -= 1);
        }
        for stack in stacks.open() {
            for rank in stacks.ranks_at(stack, self.floor(stack)).map(usize::from) {
                surplus[rank] += self.room(stack) as i16;
                takers[rank] |= StackSet::only(stack);
            }
        }
        assert_eq!(self.loose, loose_by_rank.iter().map(|&count| usize::from(count)).sum::<usize>());
        assert_eq!(self.loose_by_rank, loose_by_rank);
        assert_eq!(self.surplus(), surplus);
        assert_eq!(self.takers, takers);
        assert_eq!(self.shortages, surplus.iter().filter(|&&surplus| surplus < 0).count());

        let hashes = stacks.unlocked().into_iter().map(|stack| scramble(self.hash_of(stack)));
        assert_eq!(self.key(), hashes.fold(0, u64::wrapping_add));
    }
}
