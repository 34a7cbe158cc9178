//! Where one container can get to. Under a clearance rule it may have to rest on stacks along the way.

use super::board::{Board, StackSet, members};
use crate::model::yard::Move;
use crate::model::yard::limits::STACKS;

/// The fewest moves that take the top container of a stack to each other stack, while the rest stay put.
pub struct Hops {
    from: usize,
    pub reached: StackSet,
    pub count: [u8; STACKS],
    previous: [u8; STACKS],
}

impl Hops {
    /// For a container that has just been lifted off `from`. It looks no further once all of `wanted` are reached.
    pub fn of_lifted(board: &Board, from: usize, wanted: StackSet) -> Self {
        let mut hops = Self { from, reached: 0, count: [0; STACKS], previous: [0; STACKS] };
        let mut unseen = board.with_room() & !(1 << from);
        let mut frontier: StackSet = 1 << from;
        while frontier != 0 && unseen & wanted != 0 {
            for rest in members(std::mem::take(&mut frontier)) {
                let fresh = board.in_reach(rest) & unseen;
                for stack in members(fresh) {
                    (hops.count[stack], hops.previous[stack]) = (hops.count[rest] + 1, rest as u8);
                }
                (unseen, frontier) = (unseen & !fresh, frontier | fresh);
            }
            hops.reached |= frontier;
        }
        hops
    }

    /// Makes the moves to a stack that was reached, with the container back where it was lifted.
    pub fn follow(&self, board: &mut Board, to: usize) {
        let from = usize::from(self.previous[to]);
        if from != self.from {
            self.follow(board, from);
        }
        board.make(Move { from, to });
    }
}
