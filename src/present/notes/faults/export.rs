//! Why a plan is not exported.

use serde::{Deserialize, Serialize};
use thiserror::Error;

use super::file::FileFault;
use crate::model::check::Violation;

#[derive(Clone, Debug, PartialEq, Error, Serialize, Deserialize)]
pub enum ExportFault {
    /// `block` is named where the plan is a ship's.
    #[error(
        "The plan breaks a rule. {}{first}{}",
        .block.as_ref().map(|block| format!("{block}: ")).unwrap_or_default(),
        if *.more > 0 { format!(" It breaks {more} more.") } else { String::new() }
    )]
    BrokenPlan { block: Option<String>, first: Violation, more: usize },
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
