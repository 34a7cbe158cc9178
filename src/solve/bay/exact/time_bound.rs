//! A lower bound on the crane time that a state still needs.

use std::cmp::Reverse;

use super::costs::Costs;
use super::state::State;
use super::{StackSet, parkings};
use crate::model::yard::{Rank, Segregation};
use crate::solve::bay::skyline::TRUCK;
use crate::solve::effort::Effort;

pub struct TimeBound {
    pub costs: Costs,
    /// What a parking adds at least: a move of one stack at the top tier, less the second stack of travel that the
    /// container may have been charged already.
    pub parking: u64,
    /// Each with its ceiling and its height. The truck has no height.
    floors: Vec<(Rank, Option<usize>)>,
    /// By the number of containers: the least time to set them down.
    cheapest: Vec<u64>,
}

impl TimeBound {
    pub fn new(costs: Costs) -> Self {
        let parking = (costs.quickest_move() + costs.loaded[1]).saturating_sub(costs.loaded[2]).max(1);
        Self { costs, parking, floors: Vec::new(), cheapest: Vec::new() }
    }

    /// Parts "lifting", "carrying" and "empty travel": the least time to fetch and carry the loose containers,
    /// were none parked. Each is lifted from where it lies and carried one stack, or two if no neighbour takes it.
    /// The trolley goes to one of them, and on from each it settles, unless that is on the truck and the next is in the lane.
    pub fn carrying(&self, state: &State, trolley: usize) -> u64 {
        let distances = state.unfinished.into_iter().map(|stack| state.floors.distance(stack, trolley));
        let Some(nearest) = distances.min() else { return 0 };
        let costs = &self.costs;
        let onward = (state.loose - 1).saturating_sub(if state.floors.lane.is_empty() { 0 } else { state.sendable });
        let mut time = costs.empty[nearest] + costs.empty[1] * onward as u64;
        for stack in state.unfinished {
            let neighbours = StackSet::ALL.span_around(stack);
            for tier in state.floor(stack)..state.stacks.height(stack) {
                let container = state.stacks.container(stack, tier);
                let is_by_truck = container.is_sendable() && state.floors.distance(stack, TRUCK) <= 1;
                let is_far = (state.takers(container) & neighbours).is_empty() && !is_by_truck;
                time += costs.lift[tier] + costs.loaded[1 + usize::from(is_far)];
            }
        }
        time
    }

    /// Part "setting down": the least time to set the loose containers down for good, in a state that has room.
    /// Stacks fill from their floors up, and those with the latest floors must hold every container that is too late for the rest.
    /// The truck counts as the latest floor, with a slot on the ground for each container that may be sent away.
    pub fn settling(&mut self, state: &State, spent: &mut Effort) -> u64 {
        const NEVER: u64 = u64::MAX / 2;
        let stacks = &state.stacks;
        self.floors.clear();
        let with_room = stacks.open().into_iter().filter(|&stack| state.room(stack) > 0);
        self.floors.extend(with_room.map(|stack| (state.ceiling(stack), Some(state.floor(stack)))));
        self.floors.extend((state.sendable > 0).then_some((stacks.other + 1, None)));
        self.floors.sort_by_key(|&(ceiling, _)| Reverse(ceiling));
        self.cheapest.clear();
        self.cheapest.resize(state.loose + 1, NEVER);
        self.cheapest[0] = 0;
        // The floors so far hold between so many containers.
        let mut fewest = 0;
        let mut most = 0;
        for (index, &(ceiling, floor)) in self.floors.iter().enumerate() {
            let slots = floor.map_or(state.sendable, |floor| stacks.max_tiers() - floor);
            for before in (fewest..=most).rev() {
                let mut time = self.cheapest[before];
                for (cheapest, slot) in self.cheapest[before + 1..].iter_mut().zip(0..slots) {
                    time += self.costs.set_down[floor.map_or(0, |floor| floor + slot)];
                    *cheapest = time.min(*cheapest);
                }
            }
            *spent += 10 * (2 + (most - fewest) / 2) as Effort;
            most = state.loose.min(most + slots);
            let next = self.floors.get(index + 1).map_or(0, |&(ceiling, _)| ceiling);
            if next < ceiling {
                fewest = loose_from(state, next);
                if stacks.segregation == Segregation::OddEven && ceiling > stacks.other {
                    // The even stacks and the truck hold the others and nothing else.
                    fewest = loose_from(state, stacks.other);
                    most = fewest;
                    self.cheapest[most + 1..].fill(NEVER);
                }
            }
        }
        self.cheapest[state.loose]
    }

    /// Part "parkings": false only if every plan from `state` parks more often than `spare` time pays for.
    pub fn affords_parkings(&self, state: &State, spare: u64, spent: &mut Effort) -> bool {
        parkings::may_suffice(state, (spare / self.parking).min(u16::MAX.into()) as usize, spent)
    }
}

/// How many loose containers have this rank or a later one.
fn loose_from(state: &State, rank: Rank) -> usize {
    let in_stack = |stack| {
        (state.floor(stack)..state.stacks.height(stack)).filter(|&tier| state.stacks.rank(stack, tier) >= rank).count()
    };
    state.unfinished.into_iter().map(in_stack).sum()
}
