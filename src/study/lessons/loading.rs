//! Chapter 1: a ship is loaded from a bay, one lift at a time.

use crate::model::yard::{Layout, Move, Recipe, Rules, Slot, generate};
use crate::solve::bay::BayProblem;

/// With 10 containers in 5 stacks of 4, a container that is dug out always finds room.
const RECIPE: Recipe =
    Recipe { seed: 0, bays: 1, stacks: 5, max_tiers: 4, fill: 0.5, target_share: 1.0, rules: Rules::CLASSIC };
const FEWEST_BLOCKING: usize = 4;

/// The `number`th bay, from 0, of an endless row that each have something to dig out.
pub fn unsorted_bay(number: usize) -> BayProblem {
    (0..)
        .filter_map(|seed| generate(&Recipe { seed, ..RECIPE }).ok())
        .filter_map(|block| Some(BayProblem::new(&block, block.bays[0].layout()?)))
        .filter(|problem| problem.layout.blocking() >= FEWEST_BLOCKING)
        .nth(number)
        .expect("the row is endless")
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum BayLift {
    Load { order: u32 },
    Rehandle { order: u32, step: Move, to_reach: u32 },
}

/// A bay of targets, on its way into a ship.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct BayLoading {
    pub layout: Layout,
    pub lifts: Vec<BayLift>,
    max_tiers: usize,
}

impl BayLoading {
    pub fn new(layout: Layout, max_tiers: usize) -> Self {
        Self { layout, lifts: Vec::new(), max_tiers }
    }

    fn earliest_in(&self, stack: usize) -> Option<u32> {
        self.layout.stacks[stack].containers.iter().filter_map(|container| container.order).min()
    }

    /// The load order that the ship wants next, and the stack that holds it.
    pub fn wanted(&self) -> Option<(u32, usize)> {
        (0..self.layout.stacks.len()).filter_map(|stack| Some((self.earliest_in(stack)?, stack))).min()
    }

    pub fn wanted_slot(&self) -> Option<Slot> {
        let (order, stack) = self.wanted()?;
        let tier = self.layout.stacks[stack].containers.iter().position(|container| container.order == Some(order))?;
        Some(Slot { stack, tier })
    }

    /// Loads the wanted container, or sets aside the one on top of it. Returns `None` once the bay is empty.
    pub fn lift(&mut self) -> Option<BayLift> {
        let (wanted, from) = self.wanted()?;
        let order = self.layout.stacks[from].containers.last()?.order?;
        let lift = if order == wanted {
            self.layout.stacks[from].containers.pop();
            BayLift::Load { order }
        } else {
            let step = Move { from, to: self.aside(from, order)? };
            self.layout.apply(step);
            BayLift::Rehandle { order, step, to_reach: wanted }
        };
        self.lifts.push(lift);
        Some(lift)
    }

    /// A careful driver's choice, so that the unsorted bay is not made to look worse than it is: the snuggest stack
    /// where the container blocks nothing, or else the one where it is in the way latest.
    fn aside(&self, from: usize, order: u32) -> Option<usize> {
        (0..self.layout.stacks.len())
            .filter(|&to| to != from && self.layout.stacks[to].height() < self.max_tiers)
            .min_by_key(|&to| {
                let earliest = self.earliest_in(to).unwrap_or(u32::MAX);
                (earliest < order, earliest.abs_diff(order))
            })
    }

    pub fn loaded(&self) -> usize {
        self.lifts.len() - self.rehandles()
    }

    pub fn rehandles(&self) -> usize {
        self.lifts.iter().filter(|lift| matches!(lift, BayLift::Rehandle { .. })).count()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn load_all(layout: Layout, max_tiers: usize) -> BayLoading {
        let mut loading = BayLoading::new(layout, max_tiers);
        while loading.lift().is_some() {}
        loading
    }

    #[test]
    fn a_container_set_aside_on_an_earlier_one_is_rehandled_again() {
        let loading = load_all(Layout::from_orders(&[vec![1, 3], vec![2]]), 3);
        let rehandle = |from, to, to_reach| BayLift::Rehandle { order: 3, step: Move { from, to }, to_reach };
        let load = |order| BayLift::Load { order };
        assert_eq!(loading.lifts, [rehandle(0, 1, 1), load(1), rehandle(1, 0, 2), load(2), load(3)]);
    }

    #[test]
    fn each_blocking_container_costs_a_rehandle_and_a_sorted_bay_costs_none() {
        for problem in (0..20).map(unsorted_bay) {
            let unsorted = load_all(problem.layout.clone(), problem.max_tiers);
            assert_eq!(unsorted.loaded(), 10);
            assert!(unsorted.rehandles() >= problem.layout.blocking());

            let moves = crate::study::lessons::tests::solved(&problem).moves;
            let sorted = load_all(problem.layout.after(&moves), problem.max_tiers);
            assert_eq!((sorted.loaded(), sorted.rehandles()), (10, 0));
        }
    }
}
