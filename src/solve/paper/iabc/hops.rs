//! Where one container can get to. Under a clearance rule it may have to rest on stacks along the way.

use super::aimed_bay::AimedBay;
use crate::model::yard::Move;
use crate::model::yard::limits::STACKS;
use crate::solve::bay::stack_set::StackSet;

/// The fewest moves that take the top container of a stack to each other stack, while the rest stay put.
pub struct Hops {
    from: usize,
    pub reached: StackSet,
    pub count: [u8; STACKS],
    previous: [u8; STACKS],
}

impl Hops {
    /// For a container that has just been lifted off `from`. It looks no further once all of `wanted` are reached.
    pub fn of_lifted(bay: &AimedBay, from: usize, wanted: StackSet) -> Self {
        let mut hops = Self { from, reached: StackSet::EMPTY, count: [0; STACKS], previous: [0; STACKS] };
        let mut unseen = bay.with_room().without(from);
        let mut frontier = StackSet::only(from);
        while !frontier.is_empty() && !(unseen & wanted).is_empty() {
            for rest in std::mem::take(&mut frontier) {
                let fresh = bay.in_reach(rest) & unseen;
                for stack in fresh {
                    (hops.count[stack], hops.previous[stack]) = (hops.count[rest] + 1, rest as u8);
                }
                (unseen, frontier) = (unseen & !fresh, frontier | fresh);
            }
            hops.reached |= frontier;
        }
        hops
    }

    /// Makes the moves to a stack that was reached, with the container back where it was lifted.
    pub fn follow(&self, bay: &mut AimedBay, to: usize) {
        let from = usize::from(self.previous[to]);
        if from != self.from {
            self.follow(bay, from);
        }
        bay.make(Move { from, to });
    }
}
