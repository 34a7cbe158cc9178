//! The yard as the loading sees it: which container lies on which, and how one is dug out.

use std::collections::BTreeSet;

use serde::{Deserialize, Serialize};

use super::Terminal;
use crate::model::yard::{Block, Container, Layout, Move, Specials, Stack, Time};

/// How many of the ship's containers load before this one. Equal orders share a place.
pub type LoadPlace = u32;
/// In a slot, another ship's container. As a place, that of a container which does not load.
pub(super) const STAYS: u32 = u32::MAX;

/// The bays that hold a target. Targets are numbered from 0, as they are met.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct YardToLoad {
    /// Block by block, in rising order of number.
    pub bays: Vec<PiledBay>,
    /// For each target.
    pub places: Vec<LoadPlace>,
    /// For each target, an index into `quay_crane_names`. Empty if the load list names none.
    pub(super) named_quay_cranes: Vec<Option<u8>>,
    pub quay_crane_names: Vec<String>,
    /// For each target. Empty unless all have a planned time and a quay crane.
    pub(super) planned: Vec<Time>,
    /// For each block, the gantry's time for one bay and the time to put a container on a truck.
    pub paces: Vec<(Time, Time)>,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub struct PiledBay {
    pub block: usize,
    /// Among the block's bays.
    pub index: usize,
    pub number: u32,
    tiers: usize,
    /// A bit for each stack on which nothing may be set.
    shut: u32,
    #[serde(with = "serde_bytes")]
    heights: Vec<u8>,
    /// Stack by stack, `tiers` for each. An empty slot holds `STAYS` too.
    slots: Vec<u32>,
    /// Empty but in the middle of a plan. A target that is left there needs no digging.
    lane: Vec<u32>,
}

impl YardToLoad {
    pub fn of<'a>(blocks: impl Iterator<Item = &'a Block>) -> Self {
        let (mut yard, mut targets) = (Self::default(), Vec::new());
        for (block_index, block) in blocks.enumerate() {
            yard.paces.push((block.timing.travel, block.timing.per_move));
            for (index, bay) in block.bays.iter().enumerate() {
                if let Some(layout) = bay.layout().filter(|layout| layout.containers().any(Container::is_target)) {
                    let piles = PiledBay::of(layout, block.max_tiers, block.rules.movable, &mut targets);
                    yard.bays.push(PiledBay { block: block_index, index, number: bay.number, ..piles });
                }
            }
        }
        let mut orders: Vec<Option<u32>> = targets.iter().map(|target| target.order).collect();
        orders.sort();
        yard.places =
            targets.iter().map(|target| orders.partition_point(|&order| order < target.order) as LoadPlace).collect();

        // Shorter names first, so that crane 9 comes before crane 10.
        let key = |target: &&'a Container| target.quay_crane.as_deref().map(|name| (name.len(), name));
        let names = Vec::from_iter(targets.iter().filter_map(key).collect::<BTreeSet<_>>());
        if (1..=Terminal::MOST_QUAY_CRANES).contains(&names.len()) {
            let index = |target| names.binary_search(&key(target)?).ok().map(|index| index as u8);
            yard.named_quay_cranes = targets.iter().map(index).collect();
            yard.quay_crane_names = names.iter().map(|&(_, name)| name.into()).collect();
            let planned = |target: &&Container| target.planned.filter(|_| target.quay_crane.is_some());
            yard.planned = targets.iter().map(planned).collect::<Option<_>>().unwrap_or_default();
        }
        yard
    }

    /// The same targets after some moves, which must be legal. `moves_of` gives those of each block and bay, by index.
    pub fn after<'a>(&self, moves_of: impl Fn(usize, usize) -> &'a [Move]) -> Self {
        let mut after = self.clone();
        for bay in &mut after.bays {
            if let moves @ [_, ..] = moves_of(bay.block, bay.index) {
                *bay = bay.after(moves);
            }
        }
        after
    }

    /// Whether the loader ever has a choice of container.
    pub fn has_equal_orders(&self) -> bool {
        self.places.iter().collect::<BTreeSet<_>>().len() < self.places.len()
    }
}

impl PiledBay {
    fn of<'a>(layout: &'a Layout, tiers: usize, movable: Specials, targets: &mut Vec<&'a Container>) -> Self {
        let (mut shut, mut slots) = (0, vec![STAYS; layout.stacks.len() * tiers]);
        for (index, stack) in layout.stacks.iter().enumerate() {
            let is_held =
                |container: &Container| !container.special.without(movable).is_empty() || !container.has_roof();
            shut |= u32::from(stack.locked || stack.containers.iter().any(is_held)) << index;
            for (tier, target) in stack.containers.iter().enumerate().filter(|(_, container)| container.is_target()) {
                slots[index * tiers + tier] = targets.len() as u32;
                targets.push(target);
            }
        }
        let heights = layout.stacks.iter().map(|stack| stack.height() as u8).collect();
        let mut lane = Vec::new();
        for container in &layout.lane.containers {
            lane.push(if container.is_target() { targets.len() as u32 } else { STAYS });
            targets.extend(container.is_target().then_some(container));
        }
        Self { block: 0, index: 0, number: 0, tiers, shut, heights, slots, lane }
    }

    fn pile(&self, stack: usize) -> &[u32] {
        &self.slots[stack * self.tiers..][..self.heights[stack].into()]
    }

    fn pop(&mut self, stack: usize) -> u32 {
        self.heights[stack] -= 1;
        std::mem::replace(&mut self.slots[stack * self.tiers + usize::from(self.heights[stack])], STAYS)
    }

    fn push(&mut self, stack: usize, container: u32) {
        self.slots[stack * self.tiers + usize::from(self.heights[stack])] = container;
        self.heights[stack] += 1;
    }

    /// The moves must be legal.
    pub fn after(&self, moves: &[Move]) -> Self {
        self.restacked(&self.numbered_layout().after(moves))
    }

    /// The bay after each one of these moves alone.
    pub fn after_each(&self, steps: impl Iterator<Item = Move>) -> impl Iterator<Item = (Move, Self)> {
        let mut layout = self.numbered_layout();
        steps.map(move |step| {
            layout.apply(step);
            let piles = self.restacked(&layout);
            match step.sends_away() {
                // Other ships' containers are all alike here.
                true => layout.stack_mut(step.from).containers.push(Container::default()),
                false => layout.apply(Move { from: step.to, to: step.from }),
            }
            (step, piles)
        })
    }

    /// With each target's number in place of its load order, so that it keeps its number wherever it is moved.
    fn numbered_layout(&self) -> Layout {
        let container =
            |&target: &u32| Container { order: (target != STAYS).then_some(target), ..Container::default() };
        let stack = |pile: &[u32]| Stack::of(pile.iter().map(container));
        Layout {
            stacks: (0..self.heights.len()).map(|index| stack(self.pile(index))).collect(),
            lane: stack(&self.lane),
        }
    }

    fn restacked(&self, numbered: &Layout) -> Self {
        let target = |container: &Container| container.order.unwrap_or(STAYS);
        let mut slots = vec![STAYS; self.slots.len()];
        for (pile, stack) in slots.chunks_mut(self.tiers).zip(&numbered.stacks) {
            pile.iter_mut().zip(&stack.containers).for_each(|(slot, container)| *slot = target(container));
        }
        let heights = numbered.stacks.iter().map(|stack| stack.height() as u8).collect();
        Self { heights, slots, lane: numbered.lane.containers.iter().map(target).collect(), ..*self }
    }

    pub fn in_lane(&self) -> usize {
        self.lane.len()
    }

    pub(super) fn targets_in_lane(&self) -> impl Iterator<Item = usize> {
        self.lane.iter().filter(|&&container| container != STAYS).map(|&target| target as usize)
    }

    /// Each target, with the number of containers on it.
    pub fn targets(&self) -> impl Iterator<Item = (usize, u8)> {
        let in_stack = |stack| self.pile(stack).iter().rev().zip(0..).filter(|&(&container, _)| container != STAYS);
        (0..self.heights.len()).flat_map(in_stack).map(|(&target, above)| (target as usize, above))
    }

    /// Within one place, the least buried come first.
    pub fn targets_in_load_order(&self, places: &[LoadPlace]) -> Vec<usize> {
        let mut targets: Vec<(usize, u8)> = self.targets().collect();
        targets.sort_by_key(|&(target, above)| (places[target], above));
        targets.into_iter().map(|(target, _)| target).collect()
    }

    /// Takes the target out, and returns the rehandles. One that went to a spare place is in no stack, and needs none.
    pub fn dig_out(&mut self, target: usize, places: &[LoadPlace]) -> u8 {
        let Some(slot) = self.slots.iter().position(|&container| container as usize == target) else { return 0 };
        let from = slot / self.tiers;
        let rehandles = self.heights[from] - 1 - (slot % self.tiers) as u8;
        for _ in 0..rehandles {
            let container = self.pop(from);
            if let Some(to) = self.refuge(container, from, places) {
                self.push(to, container);
            }
        }
        self.pop(from);
        rehandles
    }

    /// The min-max rule of Caserta, Schwarze and Voss (2012).
    fn refuge(&self, container: u32, from: usize, places: &[LoadPlace]) -> Option<usize> {
        let place = |container: u32| places.get(container as usize).copied().unwrap_or(STAYS);
        let has_room =
            |&to: &usize| to != from && self.shut >> to & 1 == 0 && usize::from(self.heights[to]) < self.tiers;
        (0..self.heights.len()).filter(has_room).min_by_key(|&to| {
            let first_load = self.pile(to).iter().map(|&lower| place(lower)).min().unwrap_or(STAYS);
            let would_block = first_load < place(container);
            (would_block, if would_block { STAYS - first_load } else { first_load }, to.abs_diff(from), to)
        })
    }
}
