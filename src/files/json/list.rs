//! A block's share of the load list.

use serde::{Deserialize, Serialize};

use super::values::{AtMost, Listed, Whole};
use crate::model::yard::limits::{COLUMNS, ROWS};
use crate::model::yard::{ListHead, ListPart, ListRow};

/// The rows of the load list for this block's containers, as its file wrote them. They are only used to write the
/// list again. The ship's first block also has the rows that are left.
#[derive(Serialize, Deserialize)]
#[cfg_attr(test, derive(schemars::JsonSchema), schemars(rename = "LoadList"))]
#[serde(deny_unknown_fields, expecting = "a load list's columns and rows")]
pub(super) struct ListPartFile {
    columns: AtMost<String, COLUMNS>,
    /// The numbers of the columns, from 1, that stay in their row after a swap. The others follow the container.
    slot_columns: AtMost<Whole, COLUMNS>,
    /// In all blocks together.
    row_count: Whole,
    /// How many containers the list has for the ship, be they in the yard or not.
    listed: Whole,
    rows: AtMost<ListRowFile, ROWS>,
}

#[derive(Serialize, Deserialize)]
#[cfg_attr(test, derive(schemars::JsonSchema), schemars(rename = "LoadListRow"))]
#[serde(deny_unknown_fields, expecting = "a row of the load list")]
struct ListRowFile {
    /// Its number in the list's file.
    row: Whole,
    /// The load order that a container of the yard got from it.
    #[serde(skip_serializing_if = "Option::is_none")]
    order: Option<Whole>,
    /// An earlier row with the same container and order.
    #[serde(skip_serializing_if = "Option::is_none")]
    repeats: Option<Whole>,
    cells: AtMost<String, COLUMNS>,
}

impl Listed for ListRowFile {
    const PLURAL: &str = "rows";
}

impl From<ListPartFile> for ListPart {
    fn from(file: ListPartFile) -> Self {
        let row = |file: ListRowFile| ListRow {
            number: file.row.0,
            order: file.order.map(|order| order.0),
            repeats: file.repeats.map(|row| row.0),
            cells: file.cells.0.into_iter().map(Box::from).collect(),
        };
        let head = ListHead {
            columns: file.columns.0,
            slot_columns: file.slot_columns.0.iter().filter_map(|number| number.count().checked_sub(1)).collect(),
            row_count: file.row_count.count(),
            listed: file.listed.count(),
        };
        Self { head, rows: file.rows.0.into_iter().map(row).collect() }
    }
}

impl From<&ListPart> for ListPartFile {
    fn from(ListPart { head, rows }: &ListPart) -> Self {
        let row = |row: &ListRow| ListRowFile {
            row: Whole(row.number),
            order: row.order.map(Whole),
            repeats: row.repeats.map(Whole),
            cells: row.cells.iter().map(ToString::to_string).collect(),
        };
        Self {
            columns: AtMost(head.columns.clone()),
            slot_columns: head.slot_columns.iter().map(|index| Whole::of(index + 1)).collect(),
            row_count: Whole::of(head.row_count),
            listed: Whole::of(head.listed),
            rows: rows.iter().map(row).collect(),
        }
    }
}
