//! Reads the columns in which a table may carry the block's own figures, under their names in the block file.

use std::str::FromStr;

use super::names::key;
use super::numbers::{Notation, is_blank};
use super::positions::Positions;
use super::table::Inventory;
use crate::files::InputError;
use crate::files::block_as_read::BlockAsRead;
use crate::model::yard::{Guesswork, Time};
use crate::present::notes::{FilePlace, RowFault, excerpt};

pub(super) fn is_setting(name: &str) -> bool {
    [
        "maxtiers",
        "segregation",
        "clearance",
        "moves",
        "travels",
        "safetybays",
        "movable",
        "laneslots",
        "sendaway",
        "guessed",
    ]
    .contains(&key(name).as_str())
}

/// A block that holds those figures and nothing else.
pub(super) fn read(table: &Inventory, positions: &Positions) -> Result<BlockAsRead, InputError> {
    let columns = Columns { table, positions };
    let figure = |cell: &str| Notation::decimal(cell).figure(cell).ok_or_else(|| RowFault::NotANumber(cell.into()));
    let whole = |cell: &str| Notation::decimal(cell).whole(cell).ok_or_else(|| RowFault::NotWhole(cell.into()));
    let time = |cell: &str| match cell.split_once(',') {
        Some((head, tail)) if tail.len() == 3 && head != "0" => Err(RowFault::UnclearComma(cell.into())),
        _ => figure(cell).map(Time::from_secs_f64),
    };
    Ok(BlockAsRead {
        max_tiers: columns.value("max_tiers", whole)?.map(|tiers| tiers as usize),
        segregation: columns.value("segregation", rule)?,
        clearance: columns.value("clearance", rule)?,
        per_move: columns.value("move_s", time)?,
        travel: columns.value("travel_s", time)?,
        safety_bays: columns.value("safety_bays", whole)?,
        movable: columns.value("movable", |cell| words(cell).map(str::parse).collect())?,
        lane: columns.value("lane_slots", whole)?.unwrap_or(0) as usize,
        send_away: columns.value("send_away", yes_or_no)?.unwrap_or(false),
        guesswork: columns.value("guessed", |cell| Guesswork::of_names(words(cell)))?.unwrap_or_default(),
        ..BlockAsRead::default()
    })
}

fn yes_or_no(cell: &str) -> Result<bool, RowFault> {
    match cell.to_lowercase().as_str() {
        "yes" | "true" | "1" => Ok(true),
        "no" | "false" | "0" => Ok(false),
        _ => Err(RowFault::NotYesOrNo(cell.into())),
    }
}

fn words(cell: &str) -> impl Iterator<Item = &str> {
    cell.split([' ', ',']).filter(|word| !matches!(*word, "" | "none"))
}

fn rule<T: FromStr>(cell: &str) -> Result<T, T::Err> {
    excerpt(cell, 40).to_lowercase().parse()
}

struct Columns<'t, 'a> {
    table: &'t Inventory<'a>,
    positions: &'t Positions<'a>,
}

impl Columns<'_, '_> {
    /// The one value that the column holds, in as many rows as it likes.
    fn value<T, E: Into<RowFault>>(
        &self,
        name: &str,
        parse: impl Fn(&str) -> Result<T, E>,
    ) -> Result<Option<T>, InputError> {
        let is_it =
            |&column: &usize| key(self.table.names[column]) == key(name) && self.table.role_at(column).is_none();
        let Some(column) = (0..self.table.names.len()).find(is_it) else { return Ok(None) };
        // "none" is a rule's name here, not a blank.
        let is_given = |cell: &str| !is_blank(cell) || cell.eq_ignore_ascii_case("none");
        let mut cells =
            self.positions.rows.iter().map(|row| (row.number(), row.cell(column))).filter(|(_, cell)| is_given(cell));
        let Some((first_row, first)) = cells.next() else { return Ok(None) };
        let fault = |row, cause: RowFault| InputError::new(cause).at(FilePlace::Cell(row, self.table.title(column)));
        if let Some((row, other)) = cells.find(|(_, cell)| !cell.eq_ignore_ascii_case(first)) {
            return Err(fault(row, RowFault::TwoValues { cell: other.into(), first: first.into(), first_row }));
        }
        parse(first).map(Some).map_err(|cause| fault(first_row, cause.into()))
    }
}
