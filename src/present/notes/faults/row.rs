//! Faults in one row of a table.

use std::mem::discriminant;

use serde::{Deserialize, Serialize};
use thiserror::Error;

use crate::model::yard::{InvalidText, limits};
use crate::present::notes::phrases::quoted;
use crate::present::notes::role::Role;

/// A `part` is the bay, the stack or the tier, and `text` is what the row has for it.
#[derive(Clone, Debug, PartialEq, Error, Serialize, Deserialize)]
pub enum RowFault {
    #[error("It has {found} cells, and the header has {expected}.")]
    TooManyCells { found: usize, expected: usize },
    #[error("The cell holds a formula that was never worked out.")]
    Uncalculated,

    #[error("The container has no position.")]
    NoPosition,
    #[error("A spreadsheet has turned the code into a {spoilt_as}, {}.", quoted(.code))]
    SpoiltCode { spoilt_as: SpoiltAs, code: String },
    #[error("{} is not in block {}, as the other rows are.", quoted(.code), quoted(.block))]
    InOtherBlock { code: String, block: String },
    #[error("{} is not cut as the other position codes are.", quoted(.0))]
    OddCode(String),
    #[error("The code {} is too short: it has no {}.", quoted(.code), .lacking.iter().map(|part| part.label()).collect::<Vec<_>>().join(" or "))]
    ShortCode { code: String, lacking: Vec<Role> },
    #[error("The {} is missing.", .part.label())]
    PartMissing { part: Role },
    #[error("The {} is 0, and the other rows count from 1.", .part.label())]
    PartIsZero { part: Role },
    #[error("Bay {} is past the limit of {}.", quoted(.text), limits::BAY_NUMBER)]
    BayPastLimit { text: String },
    #[error("The {what} {} is past the limit of {most} {what}s.", quoted(.text), what = .part.label())]
    PartPastLimit { part: Role, text: String, most: u32 },
    #[error("{} is not a letter, as the other {}s are.", quoted(.text), .part.label())]
    PartNotALetter { part: Role, text: String },
    #[error("{} is not a whole number from {least} up.", quoted(.text))]
    PartNotWhole { part: Role, text: String, least: u32 },
    #[error("{} is not a number.", quoted(.text))]
    PartNotANumber { part: Role, text: String },

    #[error("Rows {first_row} and {row} both claim {slot}.")]
    SlotTaken { slot: YardSlot, first_row: u32, row: u32 },
    #[error("It claims {slot}, where row {first_row} stands in bay {bay}, on the same ground.")]
    GroundTaken { slot: YardSlot, first_row: u32, bay: u32 },
    #[error("The container at {0} has nothing under it.")]
    Floating(YardSlot),
    #[error("{} is also in row {first_row}, in another slot.", quoted(.id))]
    InTwoSlots { id: String, first_row: u32 },
    #[error("{} is neither yes nor no.", quoted(.0))]
    NotYesOrNo(String),

    #[error("{} is not a load order.", quoted(.cell))]
    NotAnOrder { cell: String, among_times: bool },
    #[error("{} is also in row {first_row}, with another order.", quoted(.id))]
    TwoOrders { id: String, first_row: u32 },
    #[error("{} is not a weight, and the load order is derived from weights.", quoted(.0))]
    NotAWeight(String),
    #[error("{} is not a time from 0 to {} s.", quoted(.0), limits::TIME.secs())]
    NotAWorkTime(String),
    #[error("Bay {0} already has containers or a work time.")]
    BayGivenTwice(u32),

    // In a column that sets one of the block's own figures.
    #[error("It is {} here and {} in row {first_row}.", quoted(.cell), quoted(.first))]
    TwoValues { cell: String, first: String, first_row: u32 },
    #[error("{} is not a number.", quoted(.0))]
    NotANumber(String),
    #[error("{} is not a whole number.", quoted(.0))]
    NotWhole(String),
    #[error("The comma in {} could mark decimals or thousands.", quoted(.0))]
    UnclearComma(String),
    #[error(transparent)]
    InvalidText(#[from] InvalidText),
}

impl RowFault {
    pub(super) fn remedy(&self) -> String {
        let remedy = match self {
            Self::TooManyCells { .. } => "Put quotation marks around any cell that holds the separator.",
            Self::Uncalculated => "Open the file in Excel and save it again.",
            Self::NoPosition | Self::InOtherBlock { .. } | Self::OddCode(_) | Self::ShortCode { .. } => {
                "Give its slot in the yard, or leave the row out."
            }
            Self::SpoiltCode { .. } => SpoiltAs::REMEDY,
            Self::BayPastLimit { .. } => "Correct the bay, or leave the row out.",
            Self::PartMissing { part }
            | Self::PartIsZero { part }
            | Self::PartPastLimit { part, .. }
            | Self::PartNotALetter { part, .. }
            | Self::PartNotWhole { part, .. }
            | Self::PartNotANumber { part, .. } => &format!("Correct the {}, or leave the row out.", part.label()),
            Self::SlotTaken { .. } | Self::GroundTaken { .. } | Self::InTwoSlots { .. } => {
                "Correct one of them, or leave this row out."
            }
            Self::Floating(_) => {
                "Correct its tier or, if the list is of one vessel only, fill the gaps with other ships' containers."
            }
            Self::NotAnOrder { among_times: true, .. } => {
                "Give a date and time as in the other rows, or leave it blank for another ship's container."
            }
            Self::NotAnOrder { .. } => "Give a whole number from 1, or leave it blank for another ship's container.",
            Self::TwoOrders { .. } => "Correct one of them.",
            Self::NotAWeight(_) | Self::NotAWorkTime(_) => "Correct it, or leave the row out.",
            Self::BayGivenTwice(_) => "Give it once, or leave this row out.",
            Self::TwoValues { .. } => "Give the whole block one value.",
            Self::NotYesOrNo(_)
            | Self::NotANumber(_)
            | Self::NotWhole(_)
            | Self::UnclearComma(_)
            | Self::InvalidText(_) => "Correct it.",
        };
        remedy.into()
    }

    pub(super) fn is_like(&self, other: &Self) -> bool {
        match (self, other) {
            (Self::SpoiltCode { spoilt_as: one, .. }, Self::SpoiltCode { spoilt_as: other, .. }) => one == other,
            _ => discriminant(self) == discriminant(other) && self.part() == other.part(),
        }
    }

    fn part(&self) -> Option<Role> {
        match self {
            Self::PartMissing { part }
            | Self::PartIsZero { part }
            | Self::PartPastLimit { part, .. }
            | Self::PartNotALetter { part, .. }
            | Self::PartNotWhole { part, .. }
            | Self::PartNotANumber { part, .. } => Some(*part),
            _ => None,
        }
    }
}

/// A slot, by the site's own names.
#[derive(Clone, Debug, PartialEq, Error, Serialize, Deserialize)]
#[error("bay {bay}, stack {stack}, tier {tier}")]
pub struct YardSlot {
    pub bay: String,
    pub stack: String,
    pub tier: String,
}

/// What a spreadsheet took a position code for.
#[derive(Clone, Copy, Debug, PartialEq, Error, Serialize, Deserialize)]
pub enum SpoiltAs {
    #[error("date")]
    Date,
    #[error("number")]
    Number,
}

impl SpoiltAs {
    pub(super) const REMEDY: &str =
        "Export the file again, and do not save it from a spreadsheet unless that column is text.";
}
