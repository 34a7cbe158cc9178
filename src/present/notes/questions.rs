//! What a reader asks, where only the user can know.

use serde::{Deserialize, Serialize};
use thiserror::Error;

use super::columns::{ColumnCells, ColumnRoles, ColumnTitle};
use super::phrases::{Candidate, Shortlist};
use super::role::Role;
use crate::model::words::counted;

#[derive(Clone, Debug, PartialEq, Error, Serialize, Deserialize)]
pub enum Query {
    #[error("The file holds {} {what}s: {all}. Which is to be planned?", .all.count())]
    WhichOne { what: Pickable, all: Shortlist<Candidate> },
    #[error("{0} Is that right?")]
    Columns(ColumnRoles),
    #[error("Is column {} the {}? It holds {}.", .0.column, .1.label(), .0.values)]
    Column(ColumnCells, Role),
    #[error(
        "Column {sequence} starts again in each {queue}, so it is no order for the whole ship. Is it to be read as \
         one, with all of them loading side by side?"
    )]
    SequenceRestarts { sequence: ColumnTitle, queue: ColumnTitle },
    /// `lacking` is `None` if the user has given no ports.
    #[error(
        "The file has no load order. To guess one: in what order does the vessel call at {ports}?{}",
        .lacking.as_ref().map(|ports| format!(" The list given lacks {ports}.")).unwrap_or_default()
    )]
    OrderOfPorts { ports: Shortlist<String>, lacking: Option<Shortlist<String>> },
    #[error(
        "The file holds one vessel's containers only, and says nothing of {}. Is that ground empty, or unknown?",
        counted(*.stacks, "stack")
    )]
    UnlistedGround { stacks: usize },
}

/// What a file may hold several of.
#[derive(Clone, Copy, Debug, PartialEq, Error, Serialize, Deserialize)]
pub enum Pickable {
    #[error("sheet")]
    Sheet,
    #[error("block")]
    Block,
    #[error("vessel")]
    Vessel,
    /// One of several calls by the vessel that was asked for.
    #[error("voyage")]
    Voyage,
}
