//! A whole ship: the blocks that hold its containers, their plans, and an estimate of its loading.
//!
//! The loading is worked out as docs/ship.md states it, and shares no code with the searches.

mod changes;
mod generate;
mod loading;
mod piles;
mod terminal;
#[cfg(test)]
mod tests;

use std::sync::Arc;

use serde::{Deserialize, Serialize};

pub use changes::{InvalidListChanges, ListChanges, Spread};
pub use generate::generate_yard;
pub use loading::{Loading, Loadings};
pub use piles::{LoadPlace, PiledBay, YardToLoad};
pub use terminal::{Equipment, InvalidTerminal, LoadingStep, Terminal};

use super::check::{ShipViolation, check};
use super::plan::Plan;
use super::yard::{Block, Container, Guesswork, Time};

/// Blocks whose load orders count across one ship. No two have the same name.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Yard {
    pub name: String,
    pub blocks: Vec<Arc<Block>>,
}

/// A plan for each block that has work for the ship.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct ShipPlan {
    pub plans: Vec<Arc<Plan>>,
}

impl Yard {
    /// The first of the blocks with the most to load.
    pub fn fullest(&self) -> Option<&Arc<Block>> {
        self.blocks.iter().rev().max_by_key(|block| block.target_count())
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
    pub fn of_block(plan: Arc<Plan>) -> Self {
        Self { plans: vec![plan] }
    }

    pub fn move_count(&self) -> usize {
        self.plans.iter().map(|plan| plan.move_count()).sum()
    }

    pub fn work(&self) -> Time {
        self.plans.iter().map(|plan| plan.work()).sum()
    }

    /// The blocks are worked side by side.
    pub fn makespan(&self) -> Time {
        self.plans.iter().map(|plan| plan.schedule.makespan).max().unwrap_or_default()
    }

    /// The guesses that bear on the ship's time.
    pub fn guesswork(&self) -> Guesswork {
        let any = |is_made: fn(Guesswork) -> bool| self.plans.iter().any(|plan| is_made(plan.block.guesswork));
        Guesswork {
            load_order: any(|guessed| guessed.load_order),
            partial_list: any(|guessed| guessed.partial_list),
            ..Guesswork::default()
        }
    }

    /// Every broken rule, each with its block's name.
    pub fn violations(&self) -> Vec<ShipViolation> {
        let of_block = |plan: &Arc<Plan>| {
            let name = plan.block.name.clone();
            check(plan).into_iter().map(move |violation| ShipViolation { block: name.clone(), violation })
        };
        self.plans.iter().flat_map(of_block).collect()
    }

    /// The yard as it stands, and as the plan leaves it.
    pub fn before_and_after(&self) -> [YardToLoad; 2] {
        let before = YardToLoad::of(self.plans.iter().map(|plan| &plan.block));
        let after = before.after(|block, bay| &self.plans[block].bays[bay].moves);
        [before, after]
    }
}
