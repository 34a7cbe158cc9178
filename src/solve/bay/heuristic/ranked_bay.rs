//! A bay in a fixed-size form that is cheap to copy, change and ask about.

use super::seen::mix;
use super::skyline::{Skyline, Step};
use crate::model::yard::limits::{STACKS, TIERS};
use crate::model::yard::{Clearance, Container, Segregation};
use crate::solve::bay::BayProblem;
use crate::solve::bay::stack_set::StackSet;

/// One more than the number of containers that load earlier, so that a gap between ranks counts containers.
pub type Rank = u16;

/// A container is *settled* if it and all beneath it could stay where they are in a sorted bay, or else *misplaced*.
#[derive(Clone)]
pub struct Bay {
    /// Each stack from tier 1 up. Tier 0 is the ground, with a rank that says what may stand on it.
    ranks: [[Rank; TIERS + 1]; STACKS],
    tops: [Rank; STACKS],
    settled: [u8; STACKS],
    pub skyline: Skyline,
    /// The stacks that hold a misplaced container. The others are *tidy*.
    pub untidy: StackSet,
    pub misplaced: usize,
    pub segregation: Segregation,
    /// The rank of other ships' containers.
    pub other: Rank,
    /// The rank that only its like may stand on: `other` under a segregation rule.
    exclusive: Rank,
}

impl Bay {
    pub fn new(problem: &BayProblem, segregation: Segregation) -> Self {
        let stacks = &problem.layout.stacks;
        let unlocked = || stacks.iter().filter(|stack| !stack.locked).flat_map(|stack| &stack.containers);
        let mut orders: Vec<u32> = unlocked().filter_map(|container| container.order).collect();
        orders.sort_unstable();
        let other = orders.len() as Rank + 2;
        let rank = |container: &Container| {
            container.order.map_or(other, |order| orders.partition_point(|&earlier| earlier < order) as Rank + 1)
        };
        let usable = (0..stacks.len()).filter(|&index| !stacks[index].locked).collect();
        let mut bay = Self {
            ranks: [[0; TIERS + 1]; STACKS],
            tops: [0; STACKS],
            settled: [0; STACKS],
            skyline: Skyline::flat(usable, problem.max_tiers, problem.rules.clearance),
            untidy: StackSet::EMPTY,
            misplaced: 0,
            segregation,
            other,
            exclusive: if segregation == Segregation::None { Rank::MAX } else { other },
        };
        for (index, stack) in stacks.iter().enumerate() {
            let ground = match segregation {
                Segregation::OddEven if index.is_multiple_of(2) => other - 1,
                Segregation::OddEven => other,
                Segregation::ByStack | Segregation::None => other + 1,
            };
            (bay.ranks[index][0], bay.tops[index]) = (ground, ground);
            for container in &stack.containers {
                // Only the height of a locked stack matters.
                bay.put(index, if stack.locked { ground.min(other) } else { rank(container) });
            }
        }
        bay
    }

    pub fn height(&self, stack: usize) -> usize {
        self.skyline.height(stack)
    }

    pub fn settled(&self, stack: usize) -> usize {
        self.settled[stack].into()
    }

    /// The rank at a tier, from 1; at tier 0, the ground's.
    pub fn rank(&self, stack: usize, tier: usize) -> Rank {
        self.ranks[stack][tier]
    }

    /// The rank of the top container, or of the ground.
    pub fn top(&self, stack: usize) -> Rank {
        self.tops[stack]
    }

    /// From the ground up.
    pub fn containers(&self, stack: usize) -> &[Rank] {
        &self.ranks[stack][1..=self.height(stack)]
    }

    /// Whether only its like may stand on a container of this rank in a sorted bay.
    pub fn is_exclusive(&self, rank: Rank) -> bool {
        rank == self.exclusive
    }

    /// Whether `upper` may stand directly on `lower` in a sorted bay.
    pub fn bears(&self, lower: Rank, upper: Rank) -> bool {
        (upper <= lower) & (!self.is_exclusive(lower) | (upper == lower))
    }

    /// Whether a container is of the right kind for `stack`, given the container that is `lowest` in it.
    pub fn belongs(&self, rank: Rank, stack: usize, lowest: Option<Rank>) -> bool {
        let is_like = |other: Rank| (other == self.other) == (rank == self.other);
        match self.segregation {
            Segregation::OddEven => is_like(self.rank(stack, 0)),
            Segregation::ByStack => lowest.is_none_or(is_like),
            Segregation::None => true,
        }
    }

    /// The untidy stacks whose top container may stand on `lower`.
    pub fn borne_by(&self, lower: Rank) -> StackSet {
        let bearable = |stack: usize| StackSet::only_if(stack, self.bears(lower, self.tops[stack]));
        self.untidy.into_iter().map(bearable).fold(StackSet::EMPTY, |all, one| all | one)
    }

    /// A hash of the layout. With no clearance rule, stacks on like ground can change places without changing it.
    pub fn fingerprint(&self) -> u64 {
        let of_stack = |stack: usize| {
            let place = if self.skyline.clearance == Clearance::None { 0 } else { (stack as u64) << 16 };
            self.ranks[stack][..=self.height(stack)].iter().fold(place, |hash, &rank| mix(hash, rank.into()))
        };
        self.skyline.usable.into_iter().map(of_stack).fold(0, u64::wrapping_add)
    }

    pub fn apply(&mut self, step: Step) {
        debug_assert!(self.skyline.sources().has(step.from()) && self.skyline.destinations(step.from()).has(step.to()));
        let rank = self.take(step.from());
        self.put(step.to(), rank);
    }

    fn take(&mut self, stack: usize) -> Rank {
        self.skyline.lower(stack);
        let height = self.skyline.heights[stack];
        self.misplaced -= usize::from(self.untidy.has(stack));
        self.settled[stack] = self.settled[stack].min(height);
        self.untidy &= !StackSet::only_if(stack, self.settled[stack] == height);
        std::mem::replace(&mut self.tops[stack], self.ranks[stack][usize::from(height)])
    }

    fn put(&mut self, stack: usize, rank: Rank) {
        let settles = !self.untidy.has(stack) & self.bears(self.tops[stack], rank);
        self.settled[stack] += u8::from(settles);
        self.misplaced += usize::from(!settles);
        self.untidy |= StackSet::only_if(stack, !settles);
        self.skyline.raise(stack);
        self.ranks[stack][self.skyline.height(stack)] = rank;
        self.tops[stack] = rank;
    }
}
