//! Faults of a table as a whole: in its columns, in what was picked from it, or in its size.

use serde::{Deserialize, Serialize};
use thiserror::Error;

use super::row::SpoiltAs;
use crate::model::words::counted;
use crate::model::yard::limits;
use crate::present::notes::columns::{ColumnTitle, ColumnTitles};
use crate::present::notes::phrases::{Candidate, Shortlist, quoted};
use crate::present::notes::questions::Pickable;
use crate::present::notes::role::Role;

#[derive(Clone, Debug, PartialEq, Error, Serialize, Deserialize)]
pub enum TableFault {
    #[error("The table has no rows of containers.")]
    NoRows,
    #[error("Row {0} is empty.")]
    EmptyHeaderRow(u32),
    #[error("The file has no {what} {}.", quoted(.wanted))]
    NoSuch { what: Pickable, wanted: String, all: Shortlist<Candidate> },
    #[error("There is no column {}.", quoted(.wanted))]
    NoSuchColumn { wanted: String, columns: ColumnTitles },
    #[error("Column {} is both the {} and the {}.", .0, .1.label(), .2.label())]
    TwoRoles(ColumnTitle, Role, Role),

    /// `lacking` is among the bay, the stack and the tier.
    #[error("No column gives {}. {columns}", parts_of_a_position(.lacking))]
    NoPosition { lacking: Vec<Role>, columns: ColumnTitles, may_be_load_list: bool },
    #[error("{} is not a pattern for position codes.", quoted(.0))]
    NotAPattern(String),
    #[error("The pattern {pattern} does not fit codes such as {}.", quoted(.example))]
    PatternDoesNotFit { pattern: String, example: String },
    #[error("Position codes such as {} are cut in no known way.", quoted(.example))]
    UnknownCodes { example: String },
    #[error("A spreadsheet has turned the position codes into {spoilt_as}s, such as {}.", quoted(.example))]
    SpoiltCodes { spoilt_as: SpoiltAs, example: String },
    #[error("These are a ship's cells (tiers {tiers}), not slots in a yard.")]
    ShipsCells { tiers: Shortlist<String> },

    #[error("No column gives a load order. {0}")]
    NoOrder(ColumnTitles),
    #[error("Ports were given, but no column gives a container's port. {0}")]
    NoPorts(ColumnTitles),
    #[error("The port column holds {count} different names, past the limit of {most}.")]
    TooManyPorts { count: usize, most: usize },
    #[error("No column gives the container's number. {0}")]
    NoContainerNumbers(ColumnTitles),
    #[error("The yard has none of the load list's {}.", counted(*.listed, "container"))]
    NothingJoined { listed: usize },

    #[error("The block has {0} bays, past the limit of 1,000.")]
    TooManyBays(usize),
    #[error("The ship lies in {} blocks, past the limit of {}.", .0, limits::BLOCKS)]
    TooManyBlocks(usize),
}

impl TableFault {
    pub(super) fn remedy(&self) -> String {
        const POSITION: &str = "The table needs columns for bay, stack and tier, or one for a position code.";
        const PATTERN: &str = "Write K for the block, B for each character of the bay, S of the stack, T of the tier \
            and X of anything else, with - where the code has a separator: KBBST for A10462, or K-B-S-T for A2-22-05-1.";
        match self {
            Self::NoRows => "Add a row for each, under the column names.".into(),
            Self::EmptyHeaderRow(_) => "Give the row of column names.".into(),
            Self::NoSuch { all, .. } => format!("Pick one of: {all}."),
            Self::NoSuchColumn { columns, .. } => columns.to_string(),
            Self::TwoRoles(..) => "Give each its own column.".into(),
            Self::NoPosition { may_be_load_list: false, .. } => POSITION.into(),
            Self::NoPosition { .. } => {
                format!("{POSITION} If it is a load list, open it together with the yard's inventory.")
            }
            Self::NotAPattern(_) | Self::PatternDoesNotFit { .. } | Self::UnknownCodes { .. } => PATTERN.into(),
            Self::SpoiltCodes { .. } => SpoiltAs::REMEDY.into(),
            Self::ShipsCells { .. } => "Open the yard's inventory, with this file as its load list. If this file also \
                gives each container's place in the yard, say which column that is."
                .into(),
            Self::NoOrder(_) => {
                "The table needs a load order or a load list, or a discharge port or weight to derive one from.".into()
            }
            Self::NoPorts(_) | Self::TooManyPorts { .. } => "Say which column is the discharge port.".into(),
            Self::NoContainerNumbers(_) => "The list is joined to the yard by that number.".into(),
            Self::NothingJoined { .. } => {
                "Check that both files are for the same call, and that each has a column of container numbers.".into()
            }
            Self::TooManyBays(_) => "Split it into blocks.".into(),
            Self::TooManyBlocks(_) => "Check the column that names the block, or pick one block.".into(),
        }
    }
}

fn parts_of_a_position(parts: &[Role]) -> String {
    let labels: Vec<&str> = parts.iter().map(|part| part.label()).collect();
    if parts.len() == 3 { "a position".into() } else { format!("the {} of a position", labels.join(" or ")) }
}

/// A word that does not say what stands on unlisted ground.
#[derive(Debug, Error)]
#[error("Use empty if the file lists every container in the yard, and unknown if not.")]
pub struct NotUnlisted;
