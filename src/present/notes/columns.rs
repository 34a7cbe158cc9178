//! Notes on which column of a table was read as what.

use std::fmt;

use serde::{Deserialize, Serialize};
use thiserror::Error;

use super::phrases::{Candidate, Shortlist, excerpt, quoted, with_commas};
use super::role::Role;
use crate::model::yard::limits;

#[derive(Clone, Debug, PartialEq, Error, Serialize, Deserialize)]
pub enum ColumnNote {
    #[error("Column {} was read as the {}.", quoted(&.0.name), .1.label())]
    ReadAs(ColumnTitle, Role),
    #[error("Columns {} and {} could both be the {}. The first was taken.", .taken + 1, .other + 1, .role.label())]
    Twins { taken: usize, other: usize, role: Role },
    #[error("{0}")]
    ByCells(ColumnRoles),
    #[error("No column gives the bay, so every container was put in bay 1.")]
    NoBay,
    /// `parts` are the example's block, bay, stack and tier.
    #[error("Position codes were cut as {pattern}: {example} is {}.", named_parts(.parts))]
    CodesCut { pattern: String, example: String, parts: [String; 4] },

    #[error("Column {0} holds few numbers, so it was not read as the load order.")]
    TooFewOrders(ColumnTitle),
    #[error("Going by its cells, column {0} was read as the load order.")]
    OrderByCells(ColumnTitle),
    #[error("Column {sequence} counts within each {queue}, so column {times} was read as the load order.")]
    TimesForSequence { sequence: ColumnTitle, queue: ColumnTitle, times: ColumnTitle },
    #[error("Column {0} was read as the load order, but may only count the rows.")]
    OrderMayCountRows(ColumnTitle),
    #[error("Column {0} was read as the load order, but its figures look like reference numbers.")]
    OrderMayBeReferences(ColumnTitle),

    #[error("Going by its cells, column {} was read as the {}. It holds {}.", .0.column, .1.label(), .0.values)]
    TakenByCells(ColumnCells, Role),
    #[error("Column {} was not used, though it may {}. It holds {}.", .0.column, .1, .0.values)]
    Doubted(ColumnCells, Suspected),
    #[error("To tell which containers are alike, the reader took {}.", .0.listed())]
    Describing(ColumnRoles),
    #[error("These codes in column {} are not known, and were read as ordinary containers: {}.", .0.column, .0.values)]
    UnknownTypes(ColumnCells),
    #[error("Column {0} was not used: its codes do not agree with the bay, stack and tier beside them.")]
    CodesDisagree(ColumnTitle),
    #[error("Columns not used: {}.", with_commas(.0))]
    Unused(Vec<ColumnTitle>),
    #[error("Only the first {} columns were looked at.", limits::COLUMNS)]
    PastTheLast,
}

/// A column with its values, the commonest first.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct ColumnCells {
    pub column: ColumnTitle,
    pub values: Shortlist<Candidate>,
}

/// What a column that was not used may be for.
#[derive(Clone, Copy, Debug, PartialEq, Error, Serialize, Deserialize)]
pub enum Suspected {
    #[error("mark containers that must not be moved")]
    Mark,
    #[error("part the rows into blocks")]
    Blocks,
    #[error("part the rows into vessels or voyages")]
    Calls,
    #[error("bear on the load order")]
    Order,
}

impl Suspected {
    pub fn of(role: Role) -> Self {
        match role {
            Role::Block => Self::Blocks,
            Role::Vessel | Role::Voyage => Self::Calls,
            Role::Order | Role::Port | Role::Weight => Self::Order,
            _ => Self::Mark,
        }
    }
}

fn named_parts(parts: &[String; 4]) -> String {
    let given = ["block", "bay", "stack", "tier"].iter().zip(parts).filter(|(_, part)| !part.is_empty());
    with_commas(given.map(|(what, part)| format!("{what} {part}")))
}

/// A column goes by its name, or by its number if it has none.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct ColumnTitle {
    index: usize,
    name: String,
}

impl ColumnTitle {
    /// `index` is from 0. A long name is cut short here, since every row's fault may hold a copy.
    pub fn new(index: usize, name: &str) -> Self {
        Self { index, name: excerpt(name, 40) }
    }

    pub fn index(&self) -> usize {
        self.index
    }

    /// Its name, or its number if a flag could not take the name.
    pub fn in_flags(&self) -> String {
        let is_plain = self.name.contains(char::is_alphabetic) && !self.name.contains([',', '=', '…']);
        if is_plain { self.name.clone() } else { (self.index + 1).to_string() }
    }
}

impl fmt::Display for ColumnTitle {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.name.is_empty() { write!(f, "{}", self.index + 1) } else { f.write_str(&self.name) }
    }
}

/// All of a table's columns, for a user who must pick one.
#[derive(Clone, Debug, PartialEq, Error, Serialize, Deserialize)]
pub enum ColumnTitles {
    #[error("The columns are: {0}.")]
    Named(Shortlist<ColumnTitle>),
    #[error("No row names the columns.")]
    NoHeader,
}

/// Roles that were given to columns by their cells.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct ColumnRoles(pub Vec<(ColumnTitle, Role)>);

impl ColumnRoles {
    fn listed(&self) -> String {
        with_commas(self.0.iter().map(|(column, role)| format!("column {column} as the {}", role.label())))
    }
}

impl fmt::Display for ColumnRoles {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Going by their cells, not their names, the reader took {}.", self.listed())
    }
}
