//! A whole ship: the blocks that hold its containers, their plans, and an estimate of its loading.
//!
//! The loading is worked out as docs/ship.md states it, and shares no code with the searches.

mod changes;
mod equals;
mod generate;
mod loader;
mod loading;
mod piles;
mod route;
mod stowed;
mod swaps;
mod terminal;
#[cfg(test)]
mod tests;

use std::sync::Arc;

use serde::{Deserialize, Serialize};

pub use changes::{InvalidListChanges, ListChanges, Spread};
pub use generate::generate_yard;
pub use loading::{Loading, Loadings};
pub use piles::{LoadPlace, PiledBay, YardToLoad};
pub use route::RouteLeg;
pub use stowed::generate_stowed_yard;
pub use swaps::NoSwaps;
pub use terminal::{Equipment, InvalidTerminal, LoadingStep, Terminal};

use super::check::{ShipViolation, check, check_fleet, check_swaps};
use super::plan::{Aim, BayPlan, FleetPlan, NightSoFar, Plan, Swap, Swaps};
use super::yard::{Block, Container, Guesswork, Rules, Time};

/// Blocks whose load orders count across one ship. No two have the same name.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Yard {
    pub name: String,
    pub blocks: Vec<Arc<Block>>,
}

/// A plan for each block that has work for the ship.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct ShipPlan {
    /// Their blocks have the load list as the swaps leave it.
    pub plans: Vec<Arc<Plan>>,
    /// `None` unless swaps were allowed.
    pub swaps: Option<Arc<Swaps>>,
    /// `None` where each block has its own cranes.
    pub fleet: Option<Arc<FleetPlan>>,
    /// `None` in the night's first plan.
    pub past: Option<Arc<NightSoFar>>,
}

impl Yard {
    pub fn of_block(block: Arc<Block>) -> Self {
        Self { name: block.name.clone(), blocks: vec![block] }
    }

    /// The index of the first of the blocks with the most to load.
    pub fn fullest(&self) -> usize {
        (0..self.blocks.len()).rev().max_by_key(|&index| self.blocks[index].target_count()).unwrap_or_default()
    }

    /// See [`ShipPlan::has_sequence`].
    pub fn has_sequence(&self) -> bool {
        self.blocks.iter().all(|block| !block.guesswork.no_sequence)
    }

    pub fn index_of(&self, name: &str) -> Option<usize> {
        self.blocks.iter().position(|block| block.name == name)
    }

    /// Those that are for the ship, each with its index. A block by itself is always planned.
    pub fn blocks_to_plan(&self) -> impl Iterator<Item = (usize, &Arc<Block>)> {
        self.blocks.iter().enumerate().filter(|(_, block)| self.blocks.len() == 1 || block.is_for_the_ship())
    }

    /// With these in place of the blocks at their indices. A yard that is named after its one block stays so.
    pub fn with_blocks(&self, changed: impl IntoIterator<Item = (usize, Arc<Block>)>) -> Self {
        let mut blocks = self.blocks.clone();
        changed.into_iter().for_each(|(index, block)| blocks[index] = block);
        let is_named_after_block = matches!(&self.blocks[..], [only] if only.name == self.name);
        Self { name: if is_named_after_block { &blocks[0].name } else { &self.name }.clone(), blocks }
    }

    pub fn has_any_to_send(&self) -> bool {
        self.blocks.iter().any(|block| block.containers().any(Container::may_be_sent_away))
    }

    /// With that rule in every block. A block that has it already is shared.
    pub fn sending_away(&self, send_away: bool) -> Self {
        let others = self.blocks.iter().enumerate().filter(|(_, block)| block.rules.send_away != send_away);
        let ruled = |block: &Block| Block { rules: Rules { send_away, ..block.rules }, ..block.clone() };
        self.with_blocks(others.map(|(index, block)| (index, Arc::new(ruled(block)))))
    }

    /// Whether both yards have the same block at this index. It is quick where they share it.
    pub fn has_block_of(&self, other: &Self, index: usize) -> bool {
        let pair = self.blocks.get(index).zip(other.blocks.get(index));
        pair.is_some_and(|(own, other)| Arc::ptr_eq(own, other) || own == other)
    }

    pub fn has_blocks_of(&self, other: &Self) -> bool {
        self.blocks.len() == other.blocks.len() && (0..self.blocks.len()).all(|index| self.has_block_of(other, index))
    }
}

impl Block {
    pub fn target_count(&self) -> usize {
        self.containers().filter(|container| container.is_target()).count()
    }

    /// It holds a target, or a bay that is given as work.
    pub fn is_for_the_ship(&self) -> bool {
        self.containers().any(Container::is_target) || self.layouts().count() < self.bays.len()
    }
}

impl ShipPlan {
    #[cfg(test)]
    pub fn of_block(plan: Arc<Plan>) -> Self {
        Self::of_plans(vec![plan])
    }

    pub fn of_plans(plans: Vec<Arc<Plan>>) -> Self {
        Self { plans, ..Self::default() }
    }

    /// One of its blocks by itself. It has the swaps only if none of them can concern another block.
    pub fn alone(&self, plan: Arc<Plan>) -> Self {
        let past =
            self.past.as_ref().filter(|_| self.fleet.is_none()).map(|past| Arc::new(past.in_block(&plan.block.name)));
        Self { swaps: self.swaps.clone().filter(|_| self.plans.len() == 1), past, fleet: None, plans: vec![plan] }
    }

    pub fn blocks(&self) -> impl Iterator<Item = &Block> + Clone {
        self.plans.iter().map(|plan| &plan.block)
    }

    /// `None` unless swaps were allowed.
    pub fn swap_within_kg(&self) -> Option<u32> {
        self.swaps.as_ref().map(|swaps| swaps.within_kg)
    }

    /// One for each container that changes its slot.
    pub fn swapped(&self) -> &[Swap] {
        self.swaps.as_ref().map_or(&[], |swaps| &swaps.list)
    }

    pub fn move_count(&self) -> usize {
        self.plans.iter().map(|plan| plan.move_count()).sum()
    }

    /// For each block.
    pub fn bays(&self) -> Vec<Vec<BayPlan>> {
        self.plans.iter().map(|plan| plan.bays.clone()).collect()
    }

    /// See [`Plan::cleared`].
    pub fn cleared(&self) -> usize {
        self.plans.iter().map(|plan| plan.cleared()).sum()
    }

    pub fn window(&self) -> Option<Time> {
        self.plans.iter().filter_map(|plan| plan.window).max()
    }

    pub fn sent_away(&self) -> usize {
        self.plans.iter().map(|plan| plan.sent_away()).sum()
    }

    /// See [`Plan::crane_time`].
    pub fn crane_time(&self) -> Time {
        self.plans.iter().map(|plan| plan.crane_time()).sum()
    }

    /// The blocks are worked side by side.
    pub fn makespan(&self) -> Time {
        self.plans.iter().map(|plan| plan.schedule.makespan).max().unwrap_or_default()
    }

    /// Whether it makes only the moves that pay.
    pub fn aims_at_ship(&self) -> bool {
        self.plans.iter().any(|plan| plan.aim == Aim::Ship)
    }

    pub fn is_cut_short(&self) -> bool {
        self.plans.iter().any(|plan| plan.is_cut_short())
    }

    /// Without one the plan only uncovers the ship's containers, and no time can be given for the ship.
    pub fn has_sequence(&self) -> bool {
        self.plans.iter().all(|plan| !plan.block.guesswork.no_sequence)
    }

    /// The guesses that bear on the ship's time.
    pub fn guesswork(&self) -> Guesswork {
        let any = |is_made: fn(Guesswork) -> bool| self.plans.iter().any(|plan| is_made(plan.block.guesswork));
        Guesswork {
            no_sequence: !self.has_sequence(),
            load_order: any(|guessed| guessed.load_order),
            partial_list: any(|guessed| guessed.partial_list),
            ..Guesswork::default()
        }
    }

    /// Every broken rule.
    pub fn violations(&self) -> Vec<ShipViolation> {
        let of_block = |plan: &Arc<Plan>| {
            let name = plan.block.name.clone();
            check(plan).into_iter().map(move |violation| ShipViolation::InBlock { block: name.clone(), violation })
        };
        let in_blocks: Vec<ShipViolation> = self.plans.iter().flat_map(of_block).collect();
        let of_fleet = if in_blocks.is_empty() { self.fleet_violations() } else { Vec::new() };
        [self.swap_violations(), in_blocks, of_fleet].concat()
    }

    /// Each block's plan must have passed its own check.
    pub fn fleet_violations(&self) -> Vec<ShipViolation> {
        check_fleet(self.fleet.as_deref(), &self.plans)
    }

    pub fn swap_violations(&self) -> Vec<ShipViolation> {
        self.swaps.as_ref().map(|swaps| check_swaps(swaps, self.blocks())).unwrap_or_default()
    }

    /// The yard as it stands with the list as given, and as the swaps and the moves leave it. Each target has the same
    /// number in both.
    pub fn before_and_after(&self) -> [YardToLoad; 2] {
        let swapped = YardToLoad::of(self.blocks());
        let after = swapped.after(|block, bay| &self.plans[block].bays[bay].moves);
        let Some(swaps) = &self.swaps else { return [swapped, after] };
        let undone = swaps.undone_in(self.blocks());
        [YardToLoad::of(self.blocks().zip(&undone).map(|(block, undone)| undone.as_ref().unwrap_or(block))), after]
    }
}
