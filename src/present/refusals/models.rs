//! Why an LP model is not written.

use serde::{Deserialize, Serialize};

use crate::model::yard::limits;
use crate::solve::cranes::ImpossibleSetup;

const MOST_MB: usize = limits::FILE_BYTES / 1_000_000;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize, thiserror::Error)]
pub enum NoModel {
    #[error("The block has no bay {0} with stacks. Pick a bay that has.")]
    NoSuchBay(u32),
    #[error("The model is for a block's own cranes, and this block shares a fleet. Plan it with its own cranes first.")]
    SharedFleet,
    #[error("The bay starts with containers in the lane, which its model does not allow. Choose another bay.")]
    LeftInLane,
    #[error("No container in the bay can move, so it has no model. Choose another bay.")]
    NothingMoves,
    #[error(
        "The model of {steps} steps in this bay is past the limit of {MOST_MB} MB a file. Give it fewer steps, or \
         choose a smaller bay."
    )]
    BayTooLarge { steps: usize },
    #[error(
        "The model of {bays} bays and {cranes} cranes is past the limit of {MOST_MB} MB a file. Export fewer bays or \
         cranes."
    )]
    ScheduleTooLarge { bays: usize, cranes: usize },
    #[error(transparent)]
    Cranes(#[from] ImpossibleSetup),
}
