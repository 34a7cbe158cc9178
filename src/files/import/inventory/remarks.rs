//! Sets aside the rows that hold no container: totals, footers, repeated headers and rules.

use super::columns_by_content::is_container_id;
use super::names::key;
use super::numbers::is_blank;
use super::table::{Inventory, no_rows};
use crate::files::import::grid::Row;
use crate::files::import::log::Log;
use crate::files::{Fault, Role};
use crate::present::notes::{FileNote, RowNumbers};

const TOTALS: [&str; 16] = [
    "total",
    "totals",
    "totales",
    "subtotal",
    "grandtotal",
    "totalgeneral",
    "sum",
    "suma",
    "count",
    "合计",
    "总计",
    "小计",
    "共计",
    "合計",
    "總計",
    "总数",
];

pub(super) fn sift(table: &mut Inventory, log: &mut Log) -> Result<(), Fault> {
    let (mut kept, mut remarks) = (Vec::with_capacity(table.rows.len()), Vec::new());
    let mut after_total = false;
    for &row in &table.rows {
        let is_placed = has_position(table, row);
        let is_total = is_total(row, is_placed);
        after_total = is_total || after_total && !is_placed;
        if is_total || repeats_header(table, row) || !is_placed && is_remark(row, after_total) {
            remarks.push(row.number());
        } else {
            kept.push(row);
        }
    }
    if kept.is_empty() {
        return Err(no_rows());
    }
    if !remarks.is_empty() {
        log.note(FileNote::Remarks(RowNumbers::of(remarks)));
    }
    table.rows = kept;
    Ok(())
}

/// Keeps the rows of a load list that name a container.
pub(super) fn sift_load_list(table: &mut Inventory) -> Result<(), Fault> {
    let names_one = |row: &Row| {
        let id = table.cell(*row, Role::Container);
        let is_numbered = id.chars().filter(char::is_ascii_digit).count() >= 6 && id.len() <= 16;
        !is_blank(id) && (is_numbered || !is_prose(id)) && !is_total(*row, true) && !repeats_header(table, *row)
    };
    table.rows = table.rows.iter().copied().filter(names_one).collect();
    if table.rows.is_empty() { Err(no_rows()) } else { Ok(()) }
}

/// Whether the cells that should give the row's position hold something that might.
fn has_position(table: &Inventory, row: Row) -> bool {
    let holds = |role| {
        let cell = table.cell(row, role);
        cell.contains(char::is_alphanumeric) && !is_prose(cell)
    };
    let has_code =
        holds(Role::Position) && table.cell(row, Role::Position).chars().filter(|c| c.is_alphanumeric()).count() > 2;
    has_code && table.cell(row, Role::Position).contains(char::is_numeric)
        || holds(Role::Stack) && holds(Role::Tier)
        || holds(Role::Bay) && (holds(Role::Work) || holds(Role::Stack))
}

fn is_total(row: Row, is_placed: bool) -> bool {
    let is_label = |text: &str| {
        text.len() < 16 && !text.contains(|c: char| c.is_ascii_digit()) && TOTALS.contains(&key(text).as_str())
    };
    if is_placed {
        // A row of sums may fill every column. A ship called Total Spirit must not be taken for one.
        return row.cells().next().is_some_and(|(_, first)| is_label(first));
    }
    let starts_with_label = |cell: &str| cell.split(|c: char| !c.is_alphabetic()).take(3).any(is_label);
    row.cells().any(|(_, cell)| starts_with_label(cell)) && !row.cells().any(|(_, cell)| is_container_id(cell))
}

fn repeats_header(table: &Inventory, row: Row) -> bool {
    let is_name =
        |(column, cell): (usize, &str)| table.names.get(column).is_some_and(|name| name.eq_ignore_ascii_case(cell));
    row.cells().all(is_name)
}

/// For a row with no position. One that names a container is never a remark, so its fault gets reported.
fn is_remark(row: Row, after_total: bool) -> bool {
    if row.cells().any(|(_, cell)| is_container_id(cell)) {
        return false;
    }
    let first = row.cells().next().map_or("", |(_, cell)| cell);
    let has_figures = row.cells().any(|(_, cell)| cell.contains(char::is_numeric));
    let is_rule = !row.cells().any(|(_, cell)| cell.contains(char::is_alphanumeric));
    let cells = row.cells().len();
    after_total || is_rule || first.starts_with('#') || is_prose(first) && cells <= 3 || cells == 1 && !has_figures
}

fn is_prose(cell: &str) -> bool {
    let is_word =
        |word: &str| word.chars().filter(|c| c.is_alphabetic()).count() > 3 && !word.contains(char::is_numeric);
    let is_label =
        cell.split_once([':', '：']).is_some_and(|(label, _)| !label.contains(char::is_numeric) && label.len() > 2);
    is_label
        || cell.contains(' ') && cell.split(' ').any(is_word)
        || cell.split(|c| !('一'..='龥').contains(&c)).any(|run| run.chars().count() > 3)
}
