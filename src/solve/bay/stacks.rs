//! A bay as the exact searches hold it: ranks in fixed arrays, and sets of stacks by height.

use std::ops::Range;

use super::StackSet;
use crate::model::yard::limits::{STACKS, TIERS};
use crate::model::yard::{Clearance, LoadRanks, Rank, Rules, Segregation};
use crate::solve::bay::BayProblem;

/// For each tier, the stacks that rise above it.
#[derive(Clone, Copy, Default)]
pub struct Skyline(pub [StackSet; TIERS + 1]);

#[derive(Clone)]
pub struct Stacks {
    cells: [[Rank; TIERS]; STACKS],
    heights: [u8; STACKS],
    pub above: Skyline,
    pub unlocked: StackSet,
    pub max_tiers: usize,
    pub rules: Rules,
    /// The rank of other ships' containers.
    pub other: Rank,
}

impl Stacks {
    pub fn new(problem: &BayProblem) -> Self {
        let all = &problem.layout.stacks;
        let movable = all.iter().filter(|stack| !stack.locked).flat_map(|stack| &stack.containers);
        let ranks = LoadRanks::by_orders(movable);
        let mut stacks = Self {
            cells: [[0; TIERS]; STACKS],
            heights: [0; STACKS],
            above: Skyline::default(),
            unlocked: (0..all.len()).filter(|&index| !all[index].locked).collect(),
            max_tiers: problem.max_tiers,
            rules: problem.rules,
            other: ranks.other(),
        };
        for (index, stack) in all.iter().enumerate() {
            stack.containers.iter().for_each(|container| stacks.push(index, ranks.of(container.order)));
        }
        stacks
    }

    pub fn height(&self, stack: usize) -> usize {
        self.heights[stack].into()
    }

    /// Tiers count from 0 at the ground.
    pub fn at(&self, stack: usize, tier: usize) -> Rank {
        self.cells[stack][tier]
    }

    pub fn top(&self, stack: usize) -> Rank {
        self.at(stack, self.height(stack) - 1)
    }

    pub fn push(&mut self, stack: usize, rank: Rank) {
        let tier = self.height(stack);
        self.cells[stack][tier] = rank;
        self.above.0[tier] |= StackSet::only(stack);
        self.heights[stack] += 1;
    }

    pub fn pop(&mut self, stack: usize) -> Rank {
        self.heights[stack] -= 1;
        let tier = self.height(stack);
        self.above.0[tier] &= !StackSet::only(stack);
        self.cells[stack][tier]
    }

    /// The highest stack that a container may pass when lifted from a stack of this height.
    pub fn passable(&self, source_height: usize) -> usize {
        self.rules.clearance.highest_passable(source_height, self.max_tiers)
    }

    /// The stacks, full or not, that a container on `from` could get to if that stack had this height.
    pub fn reach(&self, from: usize, source_height: usize) -> StackSet {
        self.above.0[self.passable(source_height)].span_around(from)
    }

    /// Where the top container of `from` may go.
    pub fn destinations(&self, from: usize) -> StackSet {
        self.reach(from, self.height(from)) & self.unlocked & !self.above.0[self.max_tiers - 1]
    }

    pub fn sources(&self) -> StackSet {
        self.unlocked & self.above.0[0]
    }

    pub fn has_clearance_rule(&self) -> bool {
        self.rules.clearance != Clearance::None
    }

    /// The ranks that may lie directly on this one in a sorted bay.
    pub fn ranks_on(&self, rank: Rank) -> Range<Rank> {
        let kept_apart = rank == self.other && self.rules.segregation != Segregation::None;
        (if kept_apart { rank } else { 0 })..rank + 1
    }

    /// The ranks that may lie at `tier` in a sorted bay, if what is beneath stays.
    pub fn ranks_at(&self, stack: usize, tier: usize) -> Range<Rank> {
        match (tier, self.rules.segregation) {
            (1.., _) => self.ranks_on(self.at(stack, tier - 1)),
            (0, Segregation::OddEven) if stack.is_multiple_of(2) => 0..self.other,
            (0, Segregation::OddEven) => self.other..self.other + 1,
            (0, _) => 0..self.other + 1,
        }
    }

    /// How many containers from the ground up could stay where they are.
    pub fn sorted_height(&self, stack: usize) -> usize {
        (0..self.height(stack)).take_while(|&tier| self.ranks_at(stack, tier).contains(&self.at(stack, tier))).count()
    }

    /// With fewer free slots than tiers, the other stacks cannot hold a whole stack, so the lowest tiers never move.
    pub fn frozen_height(&self) -> usize {
        let free: usize = self.unlocked.into_iter().map(|stack| self.max_tiers - self.height(stack)).sum();
        self.max_tiers.saturating_sub(free)
    }

    /// Blocking containers in the lowest `tiers` of the unlocked stacks.
    pub fn blocking_within(&self, tiers: usize) -> usize {
        let mut blocking = 0;
        for stack in self.unlocked {
            let mut earliest = Rank::MAX;
            for &rank in &self.cells[stack][..self.height(stack).min(tiers)] {
                earliest = earliest.min(rank);
                blocking += usize::from(rank > earliest);
            }
        }
        blocking
    }

    pub fn is_segregated(&self) -> bool {
        self.sources().into_iter().all(|stack| {
            let for_others = match self.rules.segregation {
                Segregation::None => return true,
                Segregation::OddEven => !stack.is_multiple_of(2),
                Segregation::ByStack => self.at(stack, 0) == self.other,
            };
            self.cells[stack][..self.height(stack)].iter().all(|&rank| (rank == self.other) == for_others)
        })
    }
}
