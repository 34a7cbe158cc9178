//! Knows Premarshal's own work orders by their columns.

use super::grid::{Grid, HEAD_ROWS, Row};
use super::inventory::key;

/// The names of the columns, without case and spaces.
pub(super) struct OrderColumns(Vec<String>);

impl OrderColumns {
    pub fn of(row: Row) -> Option<Self> {
        if !row.cells().any(|(_, cell)| cell.len() <= 12 && key(cell).starts_with("from")) {
            return None;
        }
        let columns = Self((0..row.width()).map(|column| key(row.cell(column))).collect());
        let has_slots = columns.has(&["from", "to"]) || columns.has(&["fromstack", "tostack"]);
        (has_slots && (columns.has(&["step"]) || columns.has(&["done"]))).then_some(columns)
    }

    pub fn has(&self, names: &[&str]) -> bool {
        names.iter().all(|name| self.0.iter().any(|own| own == name))
    }

    pub fn cell<'a>(&self, row: Row<'a>, name: &str) -> &'a str {
        self.0.iter().position(|own| own == name).map_or("", |column| row.cell(column))
    }
}

/// Whether they surely are. A terminal's own list may have the columns From, To and Done too.
pub(super) fn are_own(sheets: &[Grid]) -> bool {
    sheets.iter().any(|sheet| {
        let has_title = sheet.rows().next().is_some_and(|row| row.cell(0).starts_with("Crane "));
        sheet.rows().take(HEAD_ROWS).filter_map(OrderColumns::of).any(|columns| {
            columns.has(&["step", "fromstack", "tostack"])
                || has_title && columns.has(&["step", "time", "container", "done"])
        })
    })
}
