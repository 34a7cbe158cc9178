//! Why a link or a stored job is not opened, or a link is not made.

use super::InputError;
use crate::present::refusals::InvalidFigures;
use crate::solve::planner::InvalidSettings;

#[derive(Clone, Debug, PartialEq, thiserror::Error)]
pub enum LinkError {
    #[error(
        "This link is damaged: part of it is missing or was changed. Mail and chat programs sometimes cut long links. \
         Copy all of it, or ask for it again."
    )]
    Damaged,
    #[error("This link is damaged. {0} Ask for a new link.")]
    Invalid(RecordError),
    #[error(
        "This link is too large: the limit is 64,000 characters, and 1 MB once unpacked. Ask for the block as a file."
    )]
    TooLargeToOpen,
    #[error(
        "This block is too large for a link: the limit is 64,000 characters, and 1 MB before packing. \
         Send it as a file instead."
    )]
    TooLargeToShare,
    #[error("This link was made by a newer version of Premarshal. Open it in the newest version.")]
    Newer,
    #[error(
        "This link is damaged, or leads to a screen or puzzle that this version of Premarshal does not have. \
         Check that it was copied whole."
    )]
    UnknownPlace,
}

/// What is wrong inside a link or a stored job.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
pub enum RecordError {
    #[error("It was made by a newer version of Premarshal.")]
    Newer,
    #[error("Its settings cannot be read.")]
    Unreadable,
    #[error("It has no version.")]
    NoVersion,
    #[error("Its time limit is {0} s.")]
    TimeLimit(f64),
    #[error("Its yard lacks a block that it names.")]
    NoSuchBlock,
    #[error("Its plan breaks a rule.")]
    BrokenPlan,
    #[error("Its homework cannot be read.")]
    Homework,
    #[error(transparent)]
    Settings(#[from] InvalidSettings),
    #[error(transparent)]
    Figures(#[from] InvalidFigures),
    #[error(transparent)]
    File(#[from] InputError),
}
