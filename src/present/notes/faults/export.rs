//! Why a plan is not exported.

use serde::{Deserialize, Serialize};
use thiserror::Error;

use super::file::FileFault;
use crate::model::check::ShipViolation;

#[derive(Clone, Debug, PartialEq, Error, Serialize, Deserialize)]
pub enum ExportFault {
    #[error(
        "The plan breaks a rule. {}{}",
        .first.words(*.names_block),
        if *.more > 0 { format!(" It breaks {more} more.") } else { String::new() }
    )]
    BrokenPlan { first: Box<ShipViolation>, names_block: bool, more: usize },
    #[error("A model is for one block, and the plan has several.")]
    ModelOfSeveralBlocks,
    #[error("The file was not written, since it could not be opened again. {0}")]
    WouldNotOpen(FileFault),
    #[error("The workbook cannot be written: {detail}")]
    WorkbookNotWritten { detail: String },
}

impl ExportFault {
    pub(super) fn remedy(&self) -> &'static str {
        match self {
            Self::BrokenPlan { .. } => "Solve the block again.",
            Self::ModelOfSeveralBlocks => "Pick one with --block.",
            Self::WouldNotOpen(FileFault::TooManyRows | FileFault::LongLine) => "Export JSON, or one block at a time.",
            Self::WouldNotOpen(_) => "Take one block at a time, or a file with fewer columns.",
            Self::WorkbookNotWritten { .. } => "Export CSV instead.",
        }
    }
}
