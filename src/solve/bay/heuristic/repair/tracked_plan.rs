//! A plan in which each move names its container, so that containers can be taken out of it and put back.

use crate::model::yard::Rank;
use crate::model::yard::limits::{STACKS, TIERS};
use crate::solve::bay::heuristic::ranked_bay::RankedBay;
use crate::solve::bay::skyline::{Skyline, Step};

/// A container, named by the slot it starts in.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Id(u16);

impl Id {
    /// `tier` counts the containers beneath it.
    pub fn starting_at(stack: usize, tier: usize) -> Self {
        Self((stack * TIERS + tier) as u16)
    }

    pub fn stack(self) -> usize {
        usize::from(self.0) / TIERS % STACKS
    }

    pub fn tier(self) -> usize {
        usize::from(self.0) % TIERS
    }

    pub fn rank(self, start: &RankedBay) -> Rank {
        start.rank(self.stack(), self.tier())
    }

    /// The moves that any plan that sorts the bay spends on it.
    pub fn least_moves(self, start: &RankedBay) -> usize {
        usize::from(self.tier() >= start.well_placed(self.stack()))
    }
}

#[derive(Clone, Copy)]
pub struct TrackedMove {
    pub step: Step,
    pub container: Id,
}

#[derive(Clone)]
pub struct TrackedPlan {
    pub lifts: Vec<TrackedMove>,
    /// The heights at the start, without the containers that are out.
    pub skyline: Skyline,
    /// For each stack, a bit for each tier whose container is out.
    out: [u16; STACKS],
    end: [[Id; TIERS]; STACKS],
    end_heights: [u8; STACKS],
    end_stacks: [[u8; TIERS]; STACKS],
}

impl TrackedPlan {
    pub fn new(start: &RankedBay, steps: &[Step]) -> Self {
        let mut end: [[Id; TIERS]; STACKS] =
            std::array::from_fn(|stack| std::array::from_fn(|tier| Id::starting_at(stack, tier)));
        let mut end_stacks = std::array::from_fn(|stack| [stack as u8; TIERS]);
        let mut end_heights = start.skyline.heights;
        let lift = |&step: &Step| {
            end_heights[step.from()] -= 1;
            let container = end[step.from()][usize::from(end_heights[step.from()])];
            end[step.to()][usize::from(end_heights[step.to()])] = container;
            end_heights[step.to()] += 1;
            end_stacks[container.stack()][container.tier()] = step.to() as u8;
            TrackedMove { step, container }
        };
        let lifts = steps.iter().map(lift).collect();
        Self { lifts, skyline: start.skyline.clone(), out: [0; STACKS], end, end_heights, end_stacks }
    }

    /// Becomes a copy of `other` without allocating.
    pub fn reset_to(&mut self, other: &Self) {
        let mut lifts = std::mem::take(&mut self.lifts);
        lifts.clone_from(&other.lifts);
        *self = Self { lifts, skyline: other.skyline.clone(), ..*other };
    }

    /// What a stack holds after the last move, from the ground up.
    pub fn end(&self, stack: usize) -> &[Id] {
        &self.end[stack][..self.end_heights[stack].into()]
    }

    pub fn end_stack(&self, container: Id) -> usize {
        self.end_stacks[container.stack()][container.tier()].into()
    }

    /// How many containers start beneath this one, not counting those that are out.
    pub fn start_tier(&self, container: Id) -> usize {
        container.tier() - (self.out[container.stack()] & ((1 << container.tier()) - 1)).count_ones() as usize
    }

    /// Leaves the plan as if these containers had never been in the bay.
    pub fn take_out(&mut self, containers: &[Id]) {
        for &container in containers {
            self.out[container.stack()] |= 1 << container.tier();
            self.skyline.lower(container.stack());
            let stack = self.end_stack(container);
            let tier = self.end(stack).iter().take_while(|&&other| other != container).count();
            self.end[stack].copy_within(tier + 1.., tier);
            self.end_heights[stack] -= 1;
        }
        let mut kept = 0;
        for index in 0..self.lifts.len() {
            let lift = self.lifts[index];
            self.lifts[kept] = lift;
            kept += usize::from(self.out[lift.container.stack()] >> lift.container.tier() & 1 == 0);
        }
        self.lifts.truncate(kept);
    }

    /// Puts a container back at both ends of the plan. Its moves are for the caller to add.
    pub fn put_back(&mut self, container: Id, end_stack: usize, end_tier: usize) {
        self.out[container.stack()] &= !(1 << container.tier());
        self.skyline.raise(container.stack());
        self.end[end_stack].copy_within(end_tier..TIERS - 1, end_tier + 1);
        self.end[end_stack][end_tier] = container;
        self.end_heights[end_stack] += 1;
        self.end_stacks[container.stack()][container.tier()] = end_stack as u8;
    }
}
