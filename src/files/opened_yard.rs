//! What a file held. A block is a yard of one.

use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::{Figures, Handover};
use crate::model::ship::{ShipPlan, Yard};
use crate::model::yard::Block;
use crate::present::notes::Note;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct OpenedYard {
    /// It has at least one block, and each has passed [`Block::validate`].
    pub yard: Yard,
    pub form: Form,
    /// A saved plan for every block, not yet checked.
    pub plan: Option<ShipPlan>,
    /// Those that the saved plan was judged by, if its file gives them.
    pub figures: Option<Figures>,
    pub handover: Handover,
    /// Whatever the file did not say.
    pub notes: Vec<Note>,
}

/// Files for one block have a form of their own, with no list around it and no column for its name.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Form {
    Block,
    Yard,
}

#[cfg(test)]
impl OpenedYard {
    /// The one with the most to load.
    pub fn block(&self) -> Block {
        Block::clone(&self.yard.blocks[self.yard.fullest()])
    }
}

impl From<Yard> for OpenedYard {
    fn from(yard: Yard) -> Self {
        Self { yard, form: Form::Yard, plan: None, figures: None, handover: Handover::default(), notes: Vec::new() }
    }
}

impl From<Block> for OpenedYard {
    fn from(block: Block) -> Self {
        Self { form: Form::Block, ..Yard::of_block(Arc::new(block)).into() }
    }
}
