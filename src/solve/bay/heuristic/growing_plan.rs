//! A plan being written, with the bay as its moves leave it.

use super::ranked_bay::RankedBay;
use crate::model::yard::limits::TIERS;
use crate::solve::bay::skyline::Step;
use crate::solve::bay::stack_set::StackSet;

#[derive(Clone)]
pub struct GrowingPlan {
    pub bay: RankedBay,
    pub steps: Vec<Step>,
}

impl GrowingPlan {
    pub fn new(bay: &RankedBay) -> Self {
        Self { bay: bay.clone(), steps: Vec::new() }
    }

    pub fn after(start: &RankedBay, steps: &[Step]) -> Self {
        let mut bay = start.clone();
        steps.iter().for_each(|&step| bay.apply(step));
        Self { bay, steps: steps.to_vec() }
    }

    /// The shortest prefix of these moves that leaves the fewest containers misplaced.
    pub fn nearest_to_sorted(start: &RankedBay, steps: &[Step]) -> Self {
        let (mut bay, mut nearest) = (start.clone(), (start.misplaced, 0));
        for (made, &step) in (1..).zip(steps) {
            bay.apply(step);
            nearest = nearest.min((bay.misplaced, made));
        }
        Self::after(start, &steps[..nearest.1])
    }

    /// Becomes a copy of `other` without allocating.
    pub fn reset_to(&mut self, other: &Self) {
        self.bay.clone_from(&other.bay);
        self.steps.clone_from(&other.steps);
    }

    pub fn shift(&mut self, step: Step) {
        self.bay.apply(step);
        self.steps.push(step);
    }

    /// Makes a move, with the fewest stops on the way that clearance calls for. Says whether there was a way.
    pub fn carry(&mut self, step: Step) -> bool {
        let skyline = &self.bay.skyline;
        if skyline.destinations(step.from()).has(step.to()) {
            self.shift(step);
            return true;
        }
        // Under source-height each stop is higher than the last, so there are no more rings than tiers.
        let mut rings = [StackSet::EMPTY; TIERS + 1];
        rings.iter_mut().zip(skyline.rings(step.from())).for_each(|(slot, ring)| *slot = ring);
        let Some(stops) = rings.iter().position(|ring| ring.has(step.to())) else { return false };
        let mut path = [step.to(); TIERS + 1];
        for stop in (0..stops).rev() {
            let leads_on = |&stack: &usize| skyline.reach(stack, skyline.height(stack) + 1).has(path[stop + 1]);
            path[stop] = rings[stop].into_iter().find(leads_on).expect("a ring is reached from the one before");
        }
        let mut from = step.from();
        for &to in &path[..=stops] {
            self.shift(Step::new(std::mem::replace(&mut from, to), to));
        }
        true
    }
}
