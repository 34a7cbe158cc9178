//! The different values that a column holds, each with its number of rows.

use std::cmp::Reverse;
use std::collections::HashMap;

use super::numbers::is_blank;
use super::table::Inventory;
use crate::files::Role;
use crate::files::import::grid::Row;
use crate::present::notes::{Candidate, ColumnCells, Shortlist};

/// Taken from every row, since a mark may be on one container in thousands.
pub(super) struct ColumnValues<'a> {
    pub column: usize,
    pub name: &'a str,
    /// The commonest first. Blanks are left out.
    pub counts: Vec<(&'a str, usize)>,
    /// All that were looked at, blank or not.
    pub rows: usize,
}

impl<'a> ColumnValues<'a> {
    pub fn of_columns(table: &Inventory<'a>, rows: &[Row<'a>], columns: impl Iterator<Item = usize>) -> Vec<Self> {
        let mut counts: Vec<Option<HashMap<&str, usize>>> = vec![None; table.names.len()];
        columns.for_each(|column| counts[column] = Some(HashMap::new()));
        for (column, cell) in rows.iter().flat_map(|row| row.cells()) {
            if let Some(Some(counts)) = counts.get_mut(column) {
                *counts.entry(cell).or_default() += 1;
            }
        }
        let values = |(column, counts): (usize, Option<HashMap<&'a str, usize>>)| {
            let mut counts: Vec<_> = counts?.into_iter().filter(|(cell, _)| !is_blank(cell)).collect();
            counts.sort_unstable_by_key(|&(cell, count)| (Reverse(count), cell));
            Some(Self { column, name: table.names[column], counts, rows: rows.len() })
        };
        counts.into_iter().enumerate().filter_map(values).collect()
    }

    pub fn cells(&self) -> impl Iterator<Item = &'a str> + Clone {
        self.counts.iter().map(|&(cell, _)| cell)
    }

    /// The rows whose cell is not blank, and passes the test.
    pub fn rows_where(&self, fits: impl Fn(&str) -> bool) -> usize {
        self.counts.iter().filter(|(cell, _)| fits(cell)).map(|(_, count)| count).sum()
    }

    pub fn filled(&self) -> usize {
        self.rows_where(|_| true)
    }

    /// Whether at least this share of the filled rows passes the test. It is judged by the commonest values.
    pub fn mostly(&self, percent: usize, fits: impl Fn(&str) -> bool) -> bool {
        const MOST_TRIED: usize = 400;
        let tried = || self.counts.iter().take(MOST_TRIED);
        let rows: usize = tried().map(|(_, count)| count).sum();
        let fitting: usize = tried().filter(|(cell, _)| fits(cell)).map(|(_, count)| count).sum();
        rows > 0 && fitting * 100 >= rows * percent
    }

    /// The same column, with only the values that pass the test.
    pub fn only(&self, keeps: impl Fn(&str) -> bool) -> Self {
        Self { counts: self.counts.iter().copied().filter(|(cell, _)| keeps(cell)).collect(), ..*self }
    }

    pub fn shown(&self, table: &Inventory) -> ColumnCells {
        let values = self.counts.iter().map(|&(cell, rows)| Candidate::new(cell, rows));
        ColumnCells { column: table.title(self.column), values: Shortlist::of(values) }
    }
}

/// The rows that hold a container. A file may also list its empty slots.
pub(super) fn container_rows<'a>(table: &Inventory<'a>) -> Vec<Row<'a>> {
    let numbered: Vec<Row> =
        table.rows.iter().copied().filter(|&row| !is_blank(table.cell(row, Role::Container))).collect();
    if numbered.is_empty() { table.rows.clone() } else { numbered }
}
