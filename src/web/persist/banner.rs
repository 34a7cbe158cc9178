//! What became of a link, a job or a plan.

use super::keeper::Risk;
use crate::files::links::JobCard;
use crate::model::words::counted;
use crate::present::notes::{FileNote, LinkError, RecordError};

#[derive(Clone, PartialEq)]
pub enum Banner {
    BadLink(LinkError),
    Damaged(RecordError),
    /// The job of a history entry or a card, by its name if that is known.
    Gone(Option<String>),
    OtherVersion(String),
    /// From before the browser kept jobs, with its yard gone.
    BlockAlone,
    AtRisk(Risk),
    /// This job is open, though the address is one that a visitor would expect the paper's block at.
    Restored {
        name: String,
        blocks: usize,
    },
    /// It has just made way for another job.
    Displaced(JobCard),
    /// The open job as it was for a plan that has just been replaced.
    EarlierPlan(JobCard),
}

impl Banner {
    pub fn of_displaced(card: JobCard) -> Option<Self> {
        card.is_worth_a_word().then_some(Self::Displaced(card))
    }

    /// Whether it still holds after Back, Forward or a new address.
    pub fn outlasts_a_visit(&self) -> bool {
        matches!(self, Self::AtRisk(_))
    }

    /// It has been read by the time that the user moves on, and the next screen needs the room.
    pub fn is_for_one_screen(&self) -> bool {
        matches!(self, Self::Displaced(_) | Self::EarlierPlan(_))
    }

    pub fn text(&self, shown: &str) -> String {
        match self {
            Self::BadLink(fault) => format!("{fault} The block shown is not the link's."),
            Self::Damaged(fault) => format!("The saved block was not opened. {fault}"),
            Self::Gone(name) => {
                let gone = name.as_ref().map_or("The work that was here".into(), |name| format!("\"{name}\""));
                format!("{gone} is no longer kept in this browser. The page shows \"{shown}\". Open the files again.")
            }
            Self::OtherVersion(name) => format!(
                "This is \"{name}\" as the browser last saved it. It may not be as you left it: another tab changed it, or \
                 the page closed before your last change was saved."
            ),
            Self::BlockAlone => FileNote::RestOfYardGone.to_string(),
            Self::AtRisk(Risk::Changes) => {
                "This browser's storage is full or blocked, so your changes will be gone once this \
                tab is closed. To keep them, share a link, or download the block or its plan."
                    .into()
            }
            Self::AtRisk(Risk::Reload) => {
                "This browser's storage is full or blocked, so a reload will not bring this work \
                back. Download the plan to keep it."
                    .into()
            }
            Self::Restored { name, blocks } => {
                let kind = if *blocks == 1 { "block" } else { "yard" };
                format!("This is \"{name}\", the {kind} that was last open in this browser.")
            }
            Self::Displaced(JobCard { name, is_edited: true, .. }) => {
                format!("Your edits to \"{name}\" are kept, under \"Earlier work\". They are not in what is open now.")
            }
            Self::Displaced(card) if card.files.is_empty() => {
                format!("\"{}\" is kept, under \"Earlier work\".", card.name)
            }
            Self::Displaced(JobCard { name, files, .. }) => {
                format!("\"{name}\", from {}, is kept under \"Earlier work\".", files.join(" and "))
            }
            Self::EarlierPlan(JobCard { moves: 0, .. }) => {
                "This is a new plan. The one before it is kept, under \"Earlier work\".".into()
            }
            Self::EarlierPlan(card) => {
                format!(
                    "This is a new plan. The one before it, with {}, is kept under \"Earlier work\".",
                    counted(card.moves, "move")
                )
            }
        }
    }
}
