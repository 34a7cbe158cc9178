//! The load list as its file wrote it, kept so that it can be written again after swaps. No search reads it.

use serde::{Deserialize, Serialize};

/// One block's share of the list: its own containers' rows. The ship's first block also has the rows that are left.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct ListPart {
    pub head: ListHead,
    pub rows: Vec<ListRow>,
}

/// What all parts of one list have in common.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct ListHead {
    /// Empty where a column has no name.
    pub columns: Vec<String>,
    /// The indices of the columns that stay in their row after a swap. The others follow the container.
    pub slot_columns: Vec<usize>,
    /// In all parts together.
    pub row_count: usize,
    /// How many containers it has for the ship, be they in the yard or not.
    pub listed: usize,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct ListRow {
    /// From 1, below the header.
    pub number: u32,
    /// The load order that a container of the yard got from it, by which a later edit shows.
    pub order: Option<u32>,
    /// An earlier row with the same container and order.
    pub repeats: Option<u32>,
    pub cells: Vec<Box<str>>,
}

/// A container's rows in the list, by their numbers. They are the same until it is swapped.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub struct ListPlace {
    /// It describes the box.
    pub own_row: u32,
    pub slot_row: u32,
}

impl ListPlace {
    pub fn at(row: u32) -> Self {
        Self { own_row: row, slot_row: row }
    }
}
