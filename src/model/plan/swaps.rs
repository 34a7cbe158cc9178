//! Like containers that trade their places in the load list. None of them moves in the yard for that.

use std::collections::{HashMap, HashSet};

use serde::{Deserialize, Serialize};

use crate::model::yard::{Block, Container, Layout};

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Swaps {
    /// The most by which a container's weight differs from that of the one whose slot it takes.
    pub within_kg: u32,
    /// Each container that takes a slot gives up its own to another.
    pub list: Vec<Swap>,
}

/// Both are container numbers.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Swap {
    pub container: String,
    pub takes_slot_of: String,
}

/// What like containers have in common.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Likeness {
    Port,
    Length,
    Height,
    Type,
    FullOrEmpty,
}

impl Likeness {
    pub const ALL: [Self; 5] = [Self::Port, Self::Length, Self::Height, Self::Type, Self::FullOrEmpty];

    pub fn is_known_of(self, container: &Container) -> bool {
        match self {
            Self::Port => container.port.is_some(),
            Self::Length => container.length.is_some(),
            Self::Height => container.height.is_some(),
            Self::Type => container.type_code.is_some(),
            Self::FullOrEmpty => container.is_empty.is_some(),
        }
    }
}

impl Swaps {
    pub const USUAL_WITHIN_KG: u32 = 1_000;
    /// More than any container weighs.
    pub const MOST_WITHIN_KG: u32 = 100_000;

    pub fn none_within(within_kg: u32) -> Self {
        Self { within_kg, list: Vec::new() }
    }

    /// The blocks with the new list, given those with the list as it was. `None` stands for one that does not change.
    pub fn made_in<'a>(&self, blocks: impl Iterator<Item = &'a Block> + Clone) -> Vec<Option<Block>> {
        let pairs = self.list.iter().map(|swap| (&*swap.container, &*swap.takes_slot_of));
        with_slots_taken(blocks, &pairs.collect(), true)
    }

    /// The reverse of [`Swaps::made_in`].
    pub fn undone_in<'a>(&self, blocks: impl Iterator<Item = &'a Block> + Clone) -> Vec<Option<Block>> {
        let pairs = self.list.iter().map(|swap| (&*swap.takes_slot_of, &*swap.container));
        with_slots_taken(blocks, &pairs.collect(), false)
    }

    /// Each swap's two containers, as these blocks hold them.
    pub fn containers<'a>(&self, blocks: impl Iterator<Item = &'a Block>) -> Vec<[&'a Container; 2]> {
        let named = targets_named(blocks, &self.list.iter().map(|swap| &*swap.container).collect());
        let pair = |swap: &Swap| Some([*named.get(&*swap.container)?, *named.get(&*swap.takes_slot_of)?]);
        self.list.iter().filter_map(pair).collect()
    }
}

fn targets_named<'a>(blocks: impl Iterator<Item = &'a Block>, ids: &HashSet<&str>) -> HashMap<&'a str, &'a Container> {
    let targets = blocks.flat_map(Block::containers).filter(|container| container.is_target());
    targets.filter_map(|target| Some((target.id.as_deref().filter(|id| ids.contains(id))?, target))).collect()
}

/// `pairs` says for a container whose present slot it takes.
fn with_slots_taken<'a>(
    blocks: impl Iterator<Item = &'a Block> + Clone,
    pairs: &HashMap<&str, &str>,
    is_swapped: bool,
) -> Vec<Option<Block>> {
    let holders = targets_named(blocks.clone(), &pairs.values().copied().collect());
    let holder_for = |taker: &Container| holders.get(pairs.get(taker.id.as_deref().filter(|_| taker.is_target())?)?);
    let changed = |block: &Block| {
        block.containers().find_map(holder_for)?;
        let mut block = block.clone();
        block.guesswork.swaps = is_swapped;
        for bay in &mut block.bays {
            // A bay with no swap goes on sharing its layout.
            if bay.layout().is_some_and(|layout| layout.containers().any(|held| holder_for(held).is_some())) {
                for taker in bay.layout_mut().into_iter().flat_map(Layout::containers_mut) {
                    holder_for(taker).inspect(|holder| taker.take_slot_of(holder));
                }
            }
        }
        Some(block)
    };
    blocks.map(changed).collect()
}
