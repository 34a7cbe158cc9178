//! One thing that a reader has to tell the user about a file that it could open.

use std::mem::discriminant;

use serde::{Deserialize, Serialize};
use thiserror::Error;

use super::columns::{ColumnNote, ColumnTitle};
use super::defaults::DefaultNote;
use super::file::FileNote;
use super::load_list::ListNote;
use super::order::OrderNote;
use super::phrases::{Shortlist, excerpt};
use super::profile::ProfileNote;
use super::questions::Query;
use super::slots::SlotNote;
use crate::model::ship::Yard;
use crate::model::words::counted;

/// Stored formats hold a note's sentence, never this type.
#[derive(Clone, Debug, PartialEq, Error, Serialize, Deserialize)]
pub enum Note {
    /// A sentence that has come back from a stored record or a link. It is only ever shown.
    #[error("{0}")]
    Kept(String),
    #[error("{name}: {} to load, in {}.", counted(*.targets, "container"), counted(*.blocks, "block"))]
    Outline { name: String, targets: usize, blocks: usize },
    #[error(transparent)]
    File(#[from] FileNote),
    #[error(transparent)]
    Column(#[from] ColumnNote),
    #[error(transparent)]
    Slot(#[from] SlotNote),
    #[error(transparent)]
    Order(#[from] OrderNote),
    #[error(transparent)]
    List(#[from] ListNote),
    #[error(transparent)]
    Default(#[from] DefaultNote),
    #[error(transparent)]
    Profile(#[from] ProfileNote),
    #[error(transparent)]
    Question(#[from] Query),
    /// A question that the user has no setting to answer.
    #[error("{question} {answer} was taken.")]
    Answered { question: Box<Note>, answer: String },
    #[error("Load list: {0}")]
    InLoadList(Box<Note>),
    #[error("{blocks}: {note}")]
    InBlocks { blocks: Shortlist<String>, note: Box<Note> },
    #[error("In each block: {0}")]
    InEachBlock(Box<Note>),
    #[error("{}: {note} Likewise, with their own figures: {others}.", excerpt(.block, 60))]
    AlikeInBlocks { block: String, note: Box<Note>, others: Shortlist<String> },
    #[error("{}: {note} Likewise in the other blocks, with their own figures.", excerpt(.block, 60))]
    AlikeInEachBlock { block: String, note: Box<Note> },
}

impl Note {
    pub fn outline(yard: &Yard) -> Self {
        let targets = yard.blocks.iter().map(|block| block.target_count()).sum();
        Self::Outline { name: yard.name.clone(), targets, blocks: yard.blocks.len() }
    }

    /// The column that it is about, if saying what that column holds would settle it.
    pub fn column(&self) -> Option<&ColumnTitle> {
        match self {
            Self::Column(ColumnNote::TakenByCells(cells, _) | ColumnNote::Doubted(cells, _))
            | Self::Question(Query::Column(cells, _)) => Some(&cells.column),
            Self::InLoadList(note) => note.column(),
            _ => None,
        }
    }

    /// Whether the two say the same but for their figures, so that one can stand for both.
    pub fn is_like(&self, other: &Self) -> bool {
        match (self, other) {
            (Self::Slot(one), Self::Slot(other)) => one.is_like(other),
            (Self::Default(one), Self::Default(other)) => one.is_like(other),
            (Self::Profile(one), Self::Profile(other)) => discriminant(one) == discriminant(other),
            (Self::Question(Query::UnlistedGround { .. }), Self::Question(Query::UnlistedGround { .. })) => true,
            _ => self == other,
        }
    }

    /// Whether it holds a count for one block, which would pass for the whole yard's if no block were named.
    pub fn counts_within_a_block(&self) -> bool {
        use SlotNote::{FullInventory, LeftOutLocks, PartialList};
        matches!(
            self,
            Self::Slot(FullInventory { .. } | PartialList { .. } | LeftOutLocks { .. })
                | Self::Question(Query::UnlistedGround { .. })
        )
    }
}
