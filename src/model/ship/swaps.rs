//! A yard with the load list that swaps give it.

use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::Yard;
use crate::model::plan::Swaps;
use crate::model::yard::Container;

/// What a yard lacks, if it allows no swaps.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize, thiserror::Error)]
pub enum NoSwaps {
    Numbers,
    Ports,
    Weights,
    Sequence,
}

impl Yard {
    pub fn with_swaps(&self, swaps: Option<&Swaps>) -> Self {
        let changed = swaps.map(|swaps| swaps.made_in(self.blocks.iter().map(|block| &**block))).unwrap_or_default();
        self.with_blocks(changed.into_iter().enumerate().filter_map(|(index, block)| Some((index, Arc::new(block?)))))
    }

    pub fn allows_swaps(&self) -> Result<(), NoSwaps> {
        let targets = || self.blocks.iter().flat_map(|block| block.containers()).filter(|held| held.is_target());
        let needs = |is_known: fn(&Container) -> bool, lack| targets().any(is_known).then_some(()).ok_or(lack);
        self.has_sequence().then_some(()).ok_or(NoSwaps::Sequence)?;
        needs(|target| target.port.is_some(), NoSwaps::Ports)?;
        needs(|target| target.weight_kg.is_some(), NoSwaps::Weights)?;
        needs(|target| target.id.is_some(), NoSwaps::Numbers)
    }
}
