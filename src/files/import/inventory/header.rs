//! Finds the row of column names, below any titles.

use super::names::role_of;
use crate::files::import::grid::{Grid, HEAD_ROWS, Row};
use crate::files::import::log::needs;
use crate::files::{Choices, ColumnChoice, Fault, Role, Setting};
use crate::model::yard::limits;
use crate::present::notes::TableFault;

/// The least strength of a header that names a position and something to stand there.
pub(in crate::files::import) const WITH_POSITION: usize = 6;

/// How surely the grid's best row is an inventory's header. 0 if no row has a known name.
pub(in crate::files::import) fn header_strength(grid: &Grid) -> usize {
    grid.rows().take(HEAD_ROWS).map(|row| strength(row, &[])).max().unwrap_or(0)
}

/// The roles that the grid's best row has names for.
pub(super) fn named_roles(grid: &Grid) -> Vec<Role> {
    let header = grid.rows().take(HEAD_ROWS).max_by_key(|&row| strength(row, &[]));
    header.iter().flat_map(|row| row.cells()).filter_map(|(_, name)| Some(role_of(name)?.0)).collect()
}

fn strength(row: Row, chosen: &[(Role, ColumnChoice)]) -> usize {
    // Most rows are data, and can be told at a glance.
    let is_figure = |(_, cell): &(usize, &str)| cell.starts_with(|c: char| c.is_ascii_digit());
    if row.cells().filter(is_figure).count() * 2 > row.cells().len() {
        return 0;
    }
    let mut weights = [0; Role::NAMES.len()];
    for (_, cell) in row.cells().take(limits::COLUMNS) {
        let is_named =
            |choice: &ColumnChoice| matches!(choice, ColumnChoice::Named(name) if name.eq_ignore_ascii_case(cell));
        let by_choice = chosen.iter().find(|(_, choice)| is_named(choice)).map(|&(role, _)| role);
        if let Some(role) = by_choice.or_else(|| Some(role_of(cell)?.0)) {
            weights[role as usize] = match role {
                Role::Position => 5,
                Role::Bay | Role::Stack | Role::Tier | Role::Work => 3,
                // Cells of data hold such words too.
                _ if role.marks_special_cargo() => 0,
                _ => 1,
            };
        }
    }
    weights.iter().sum()
}

/// The header, if the table has one, and the index of the first row of data.
pub(super) fn find<'a>(grid: &'a Grid, choices: &Choices) -> Result<(Option<Row<'a>>, usize), Fault> {
    if let Some(number) = choices.header_row {
        let found = grid.rows().enumerate().find(|(_, row)| row.number() == number);
        return match (number, found) {
            (0, _) => Ok((None, 0)),
            (_, Some((index, row))) => Ok((Some(row), index + 1)),
            (_, None) => Err(needs(Setting::Columns, TableFault::EmptyHeaderRow(number))),
        };
    }
    let head: Vec<(usize, Row)> = grid.rows().take(HEAD_ROWS).enumerate().collect();
    let widest = head.iter().map(|(_, row)| row.cells().len()).max().unwrap_or(0);
    // A title such as "Block | A1" has a known name too, but is much narrower than the table.
    let is_wide = |row: Row| row.cells().len() * 2 > widest;
    let ranked = head.iter().rev().map(|&(index, row)| (strength(row, &choices.columns), index, row));
    let is_header =
        |&(strength, _, row): &(usize, usize, Row)| strength >= WITH_POSITION || strength > 1 && is_wide(row);
    if let Some((_, index, row)) = ranked.filter(is_header).max_by_key(|&(strength, ..)| strength) {
        return Ok((Some(row), index + 1));
    }
    let Some(&(index, first)) = head.iter().find(|(_, row)| is_wide(*row)) else { return Ok((None, 0)) };
    let with_digits = first.cells().filter(|(_, cell)| cell.contains(|c: char| c.is_ascii_digit())).count();
    let has_figure = first.cells().any(|(_, cell)| cell.parse::<f64>().is_ok());
    Ok(if has_figure || with_digits * 2 > first.cells().len() { (None, index) } else { (Some(first), index + 1) })
}
