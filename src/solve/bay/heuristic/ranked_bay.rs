//! A bay in a fixed-size form that is cheap to copy, change and ask about.

use super::seen::mix;
use crate::model::yard::limits::{STACKS, TIERS};
use crate::model::yard::{Clearance, Container, LoadRanks, Rank, Segregation};
use crate::solve::bay::BayProblem;
use crate::solve::bay::skyline::{Skyline, Step};
use crate::solve::bay::stack_set::StackSet;

/// A container is *well placed* if it and all beneath it could stay where they are in a sorted bay, or else *misplaced*.
/// These are the well and badly placed containers of Bortfeldt and Forster (2012).
#[derive(Clone)]
pub struct RankedBay {
    /// For each stack, first the ground, with a rank that says what may stand on it, and then the containers.
    ranks: [[Rank; TIERS + 1]; STACKS],
    tops: [Rank; STACKS],
    well_placed: [u8; STACKS],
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

impl RankedBay {
    pub fn new(problem: &BayProblem, segregation: Segregation) -> Self {
        let stacks = Vec::from_iter(problem.columns());
        let unlocked = || stacks.iter().filter(|stack| !stack.locked).flat_map(|stack| &stack.containers);
        let ranks = LoadRanks::by_containers(unlocked());
        let other = ranks.other() + 2;
        // Targets count from 1. The rank between the last of them and `other` is for ground that takes only targets.
        let rank = |container: &Container| if container.is_target() { ranks.of(container.order) + 1 } else { other };
        let usable = (0..stacks.len()).filter(|&index| !stacks[index].locked).collect();
        let mut bay = Self {
            ranks: [[0; TIERS + 1]; STACKS],
            tops: [0; STACKS],
            well_placed: [0; STACKS],
            skyline: Skyline::flat(problem, usable),
            untidy: StackSet::EMPTY,
            misplaced: 0,
            segregation,
            other,
            exclusive: if segregation == Segregation::None { Rank::MAX } else { other },
        };
        for (index, stack) in stacks.iter().enumerate() {
            let ground = match segregation {
                // It bears nothing, so whatever stands in the lane is misplaced.
                _ if bay.skyline.lane.has(index) => 0,
                Segregation::OddEven if bay.skyline.is_odd(index) => other - 1,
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

    pub fn well_placed(&self, stack: usize) -> usize {
        self.well_placed[stack].into()
    }

    /// The rank of the container at a tier.
    pub fn rank(&self, stack: usize, tier: usize) -> Rank {
        self.ranks[stack][tier + 1]
    }

    /// The rank of what a container at this tier stands on: another container, or the ground.
    pub fn rank_under(&self, stack: usize, tier: usize) -> Rank {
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
            _ if self.skyline.lane.has(stack) => false,
            Segregation::OddEven => is_like(self.rank_under(stack, 0)),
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
        self.well_placed[stack] = self.well_placed[stack].min(height);
        self.untidy &= !StackSet::only_if(stack, self.well_placed[stack] == height);
        std::mem::replace(&mut self.tops[stack], self.ranks[stack][usize::from(height)])
    }

    fn put(&mut self, stack: usize, rank: Rank) {
        let fits = !self.untidy.has(stack) & self.bears(self.tops[stack], rank);
        self.well_placed[stack] += u8::from(fits);
        self.misplaced += usize::from(!fits);
        self.untidy |= StackSet::only_if(stack, !fits);
        self.skyline.raise(stack);
        self.ranks[stack][self.skyline.height(stack)] = rank;
        self.tops[stack] = rank;
    }
}
