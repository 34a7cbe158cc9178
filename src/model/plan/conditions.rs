//! What a plan's figures rest on that the file did not say. `present::conditions` words each.

use super::{BayStatus, Plan};
use crate::model::yard::Block;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Condition {
    GuessedLoadOrder,
    NoSequence,
    /// So many bays are proven unsortable, but only at a size that was guessed.
    UnsortableAsGuessed {
        bays: usize,
        basis: UnsortableBasis,
    },
    PartialList,
    SwappedList,
}

/// The guesses under which a block's bays are proven unsortable.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct UnsortableBasis {
    pub guessed_stacks: Option<usize>,
    pub guessed_tiers: Option<usize>,
    pub partial_list: bool,
}

impl UnsortableBasis {
    pub fn of(block: &Block) -> Self {
        Self {
            guessed_stacks: block.guesswork.width.then_some(block.stacks),
            guessed_tiers: block.guesswork.height.then_some(block.max_tiers),
            partial_list: block.guesswork.partial_list,
        }
    }
}

impl Plan {
    /// One for each guess that bears on this plan.
    pub fn conditions(&self) -> Vec<Condition> {
        let guessed = self.block.guesswork;
        let bays = self.bays_that_are(BayStatus::Unsortable);
        let unsortable = Condition::UnsortableAsGuessed { bays, basis: UnsortableBasis::of(&self.block) };
        [
            guessed.load_order.then_some(Condition::GuessedLoadOrder),
            guessed.no_sequence.then_some(Condition::NoSequence),
            (bays > 0 && (guessed.width || guessed.height)).then_some(unsortable),
            guessed.partial_list.then_some(Condition::PartialList),
            guessed.swaps.then_some(Condition::SwappedList),
        ]
        .into_iter()
        .flatten()
        .collect()
    }
}
