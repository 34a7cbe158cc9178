//! Chooses the containers to take out of a plan together: those whose routes are likely to hem each other in.

use rand::RngExt;
use rand::seq::SliceRandom;

use super::tracked_plan::{Id, TrackedMove, TrackedPlan};
use crate::model::random::{Rng, below};
use crate::solve::bay::heuristic::ranked_bay::RankedBay;

pub struct Ruin {
    containers: Vec<Id>,
    /// In the order in which they are to go back.
    pub chosen: Vec<Id>,
    /// Moves of chosen containers, by their place in the plan.
    anchors: Vec<usize>,
}

impl Ruin {
    pub fn new(start: &RankedBay) -> Self {
        let in_stack = |stack| (0..start.height(stack)).map(move |tier| Id::starting_at(stack, tier));
        let containers = start.skyline.usable.into_iter().flat_map(in_stack).collect();
        Self { containers, chosen: Vec::new(), anchors: Vec::new() }
    }

    /// How many containers there are to choose from.
    pub fn containers(&self) -> usize {
        self.containers.len()
    }

    /// Chooses up to `count` containers.
    pub fn choose(&mut self, start: &RankedBay, plan: &TrackedPlan, count: usize, is_sorted: bool, rng: &mut Rng) {
        // The first is for choice one with a move to spare. But one that is left blocking may not move at all.
        let among_all = plan.lifts.is_empty() || rng.random_ratio(1, if is_sorted { 8 } else { 2 });
        for _ in 0..6 {
            let first = match among_all {
                true => self.containers[below(rng, self.containers.len())],
                false => plan.lifts[below(rng, plan.lifts.len())].container,
            };
            self.chosen.clear();
            self.anchors.clear();
            self.add(plan, first);
            if among_all || self.anchors.len() > first.least_moves(start) {
                break;
            }
        }
        for _ in 0..3 * count {
            if self.chosen.len() == count {
                break;
            }
            if let Some(next) = self.relative(start, plan, rng).filter(|next| !self.chosen.contains(next)) {
                self.add(plan, next);
            }
        }
        self.chosen.shuffle(rng);
    }

    fn add(&mut self, plan: &TrackedPlan, container: Id) {
        self.chosen.push(container);
        self.anchors.extend(
            plan.lifts.iter().enumerate().filter(|(_, lift)| lift.container == container).map(|(index, _)| index),
        );
    }

    /// A container that starts near a chosen one, moves at about the same time, or is the next to use its stack.
    fn relative(&self, start: &RankedBay, plan: &TrackedPlan, rng: &mut Rng) -> Option<Id> {
        if self.anchors.is_empty() || rng.random_ratio(1, 5) {
            let container = self.chosen[below(rng, self.chosen.len())];
            let tier = near(container.tier(), 2, rng);
            return (tier < start.height(container.stack())).then(|| Id::starting_at(container.stack(), tier));
        }
        let index = self.anchors[below(rng, self.anchors.len())];
        let step = plan.lifts[index].step;
        let stack = if rng.random() { step.from() } else { step.to() };
        let uses_it = |lift: &&TrackedMove| lift.step.from() == stack || lift.step.to() == stack;
        let lift = match below(rng, 4) {
            0 => plan.lifts[..index].iter().rfind(uses_it),
            1 => plan.lifts[index + 1..].iter().find(uses_it),
            _ => plan.lifts.get(near(index, 3, rng)),
        };
        lift.map(|lift| lift.container)
    }
}

/// An index within `spread` of this one. One that would be negative is too large instead.
fn near(index: usize, spread: usize, rng: &mut Rng) -> usize {
    (index + below(rng, 2 * spread + 1)).wrapping_sub(spread)
}
