//! Faults in block, plan, yard and ship plan files.

use serde::{Deserialize, Serialize};
use thiserror::Error;

use crate::model::yard::limits;
use crate::present::notes::phrases::{excerpt, quoted};
use crate::present::notes::role::Role;

#[derive(Clone, Debug, PartialEq, Error, Serialize, Deserialize)]
pub enum JsonFault {
    #[error("A block or plan file is one JSON object, with nothing before its opening brace.")]
    NotAnObject,
    #[error("The file is version {found}, and this release reads version {known}.")]
    OtherVersion { found: u32, known: u32 },
    #[error("This is a file for a whole ship, not for one block.")]
    YardForBlock,
    #[error("This is a block file, not a plan.")]
    BlockForPlan,
    #[error("It names a block, a bay or a move that the plan does not have.")]
    NoSuchOrder,
    #[error("These are not choices that Premarshal wrote.")]
    NotChoices,
    #[error("The time is not from 0 to {} s.", limits::TIME.secs())]
    TimeOutOfRange,
    #[error("This is a yard file, not a plan.")]
    YardForPlan,
    #[error("This is a terminal profile, not a yard.")]
    ProfileForYard,
    #[error("This is not a terminal profile.")]
    NotAProfile,

    #[error("The JSON stops short.")]
    StopsShort,
    #[error("This is not valid JSON: {detail}.")]
    Syntax { detail: String },
    #[error("There is no field {}.", quoted(.name))]
    Misspelt { name: String, meant: String },
    #[error("There is no field {}.", quoted(.name))]
    UnknownField { name: String, known: Vec<String> },
    #[error("The field {} is missing.", quoted(.0))]
    MissingField(String),
    #[error("The field {} is given twice.", quoted(.0))]
    RepeatedField(String),
    #[error("{found} does not belong here.")]
    Mismatch { found: FoundValue, wanted: String },
    /// Any other of the parser's messages, such as a [`ValueFault`] that has passed through it.
    #[error("{}", excerpt(.detail, 300))]
    Other { detail: String },

    #[error("The list is empty.")]
    EmptyList,
    #[error("It has both stacks and work_s.")]
    StacksAndWork,
    #[error("It has neither stacks nor work_s.")]
    NoStacksOrWork,
    #[error("It has no stacks to lock.")]
    NothingToLock,
    #[error("Stack {stack} is locked, but the bay has stacks 1 to {width}.")]
    LockOutOfRange { stack: usize, width: usize },
    #[error("The window is out of range.")]
    WindowOutOfRange,
    #[error("The plan has swaps, and does not say how far their weights may differ.")]
    SwapsWithoutWeight,
    #[error("One block's plan has swaps of its own.")]
    SwapsInOneOfTheBlocks,
    #[error("A break starts before 0 s or does not end after it starts, or there are too many.")]
    NotBreaks,
    #[error("The fleet has two kinds of bound.")]
    TwoBounds,

    #[error("The name is empty.")]
    NoName,
    #[error("The block is listed twice.")]
    BlockListedTwice,
    #[error("Two columns of one layout are the {}.", .0.label())]
    RoleGivenTwice(Role),
    #[error("A profile holds no prices and no shift start.")]
    NotOfTheLoading,
}

impl JsonFault {
    pub(super) fn remedy(&self) -> Option<String> {
        Some(match self {
            Self::NoSuchOrder | Self::NotChoices | Self::TimeOutOfRange => "Correct it, or take it out.".into(),
            Self::NotAnObject => "Start from {\"bays\": [{\"bay\": 1, \"stacks\": [[1, 2], []]}]}.".into(),
            Self::OtherVersion { .. } => "Open it with the release that wrote it.".into(),
            Self::YardForBlock => "Open it as a yard.".into(),
            Self::BlockForPlan | Self::YardForPlan => "Solve it first, and use the plan file that gives.".into(),
            Self::ProfileForYard => "Use it together with the terminal's files.".into(),
            Self::NotAProfile => "A profile is a JSON file such as {\"profile\": \"North\", \"max_tiers\": 5}.".into(),
            Self::NoName => "Give the terminal's name.".into(),
            Self::NotOfTheLoading => "Remove them.".into(),
            Self::StopsShort => "Close its brackets, or copy the whole file again.".into(),
            Self::Syntax { .. } => "Check the commas, quotes and brackets there.".into(),
            Self::Misspelt { meant, .. } => format!("Did you mean \"{meant}\"?"),
            Self::UnknownField { known, .. } => format!("Remove it, or use one of: {}.", known.join(", ")),
            Self::MissingField(_) => "Add it.".into(),
            Self::RepeatedField(_) | Self::StacksAndWork | Self::BlockListedTwice | Self::RoleGivenTwice(_) => {
                "Keep one.".into()
            }
            Self::Mismatch { wanted, .. } => format!("Give {wanted}."),
            Self::Other { .. } => return None,
            Self::EmptyList => "Give at least one.".into(),
            Self::NoStacksOrWork => "Give one.".into(),
            Self::NothingToLock => "Remove locked.".into(),
            Self::LockOutOfRange { .. } => "Correct the number in locked.".into(),
            Self::SwapsWithoutWeight => "Give swap_within_kg beside them.".into(),
            Self::SwapsInOneOfTheBlocks => "Give swaps and swap_within_kg once, beside the list of plans.".into(),
            Self::NotBreaks => {
                format!("Give up to {} breaks, each as [start_s, end_s].", crate::model::plan::Breaks::MOST)
            }
            Self::TwoBounds => "Leave out lower_bound_s or most_cleared.".into(),
            Self::WindowOutOfRange => {
                format!("Give a time above 0 and up to {} s, or leave it out.", limits::TIME.secs())
            }
        })
    }
}

/// What stood where something else was wanted.
#[derive(Clone, Debug, PartialEq, Error, Serialize, Deserialize)]
pub enum FoundValue {
    #[error("A list of this length")]
    ListOfWrongLength,
    #[error("A list")]
    List,
    #[error("An object")]
    Object,
    #[error("The value {}", excerpt(.0, 40))]
    Plain(String),
}

/// Raised while parsing, so that the fault has a line. The parser keeps only the words, so they include the remedy.
#[derive(Debug, Error)]
pub enum ValueFault<'a> {
    #[error("{0} is not a container's length. Use 20, 40 or 45.")]
    NotALength(u32),
    #[error("This list passes the limit of {limit} {entries}. Shorten it.")]
    LongList { limit: usize, entries: &'a str },
    #[error("{} is not known here. Use one of: {}.", quoted(.word), .known.join(", "))]
    UnknownWord { word: &'a str, known: Vec<&'a str> },
}
