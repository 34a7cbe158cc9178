//! Reads a container's length and its special cargo, from size and type codes, flags and remarks.

mod figures;
mod type_codes;
mod words;

use std::collections::HashMap;

pub(super) use figures::{Certainty, SetPoint, dangerous_goods, un_number};
pub(super) use type_codes::{SizeType, holds_cargo_types, is_type_anywhere};
pub(super) use words::{is_flagged, is_yes, named_in};

use self::type_codes::cargo_type;
use super::names::{holds_any, key};
use super::table::Inventory;
use super::values::ColumnValues;
use crate::files::Role;
use crate::files::import::grid::Row;
use crate::model::yard::{Length, Special, Specials};

const MADE_UP: &str = "madeup";

/// What one cell, or all of a row's cells, say of a container.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(super) struct Cargo {
    pub length: Option<Length>,
    pub special: Specials,
}

impl Cargo {
    /// The first to give a length is believed. Special cargo is what either says.
    pub fn and(self, other: Self) -> Self {
        Self {
            length: self.length.or(other.length),
            special: self.special.iter().chain(other.special.iter()).collect(),
        }
    }
}

/// What each value in a column means. Those that mean nothing are left out.
pub(super) struct CargoColumn<'a> {
    column: usize,
    meanings: HashMap<&'a str, Cargo>,
}

impl<'a> CargoColumn<'a> {
    pub fn of(values: &ColumnValues<'a>, role: Role) -> Self {
        let has_cargo_types = matches!(role, Role::Size | Role::Special) && holds_cargo_types(values);
        let zero_is_set_point = role == Role::Reefer && zero_is_set_point(values);
        // Beside "deck", a hold is the ship's.
        let is_stowage = role == Role::Remarks && values.cells().take(10).any(|cell| key(cell).contains("deck"));
        let filler = filler(values);
        let flag = |class: Special, cell: &str| Specials::NONE.with(class, is_flagged(cell) && Some(cell) != filler);
        let special = |cell: &str| match role {
            _ if has_cargo_types => cargo_type(cell).unwrap_or_default(),
            Role::Reefer if zero_is_set_point && SetPoint::of(cell).is_some() => {
                [Special::Reefer].into_iter().collect()
            }
            Role::Reefer => flag(Special::Reefer, cell),
            Role::Hazardous => flag(Special::Hazardous, cell),
            Role::OutOfGauge => flag(Special::OutOfGauge, cell),
            Role::Hold => flag(Special::Hold, cell),
            Role::Special => in_any_form(cell).unwrap_or_else(|| unknown_special(cell)),
            _ => in_any_form(cell).unwrap_or_default().without(Specials::NONE.with(Special::Hold, is_stowage)),
        };
        let meaning = |cell: &str| match role {
            Role::Size if !has_cargo_types => SizeType::of(cell).map(|size| size.cargo).unwrap_or_default(),
            _ => Cargo { length: None, special: special(cell) },
        };
        let meanings = values.cells().map(|cell| (cell, meaning(cell))).filter(|(_, cargo)| *cargo != Cargo::default());
        Self { column: values.column, meanings: meanings.collect() }
    }

    pub fn meaning(&self, cell: &str) -> Cargo {
        self.meanings.get(cell).copied().unwrap_or_default()
    }

    pub fn read(&self, row: Row) -> Cargo {
        self.meaning(row.cell(self.column))
    }

    pub fn marks_any(&self) -> bool {
        self.meanings.values().any(|cargo| !cargo.special.is_empty())
    }
}

/// All of a table's columns that bear on cargo.
pub(super) struct CargoColumns<'a>(Vec<CargoColumn<'a>>);

impl<'a> CargoColumns<'a> {
    pub fn of(table: &Inventory<'a>) -> Self {
        let roles = || Role::all().filter(|&role| role == Role::Size || role.marks_special_cargo());
        let columns = || roles().flat_map(|role| table.columns_of(role).map(move |column| (role, column)));
        let values = ColumnValues::of_columns(table, &table.rows, columns().map(|(_, column)| column));
        let read = |(role, column)| Some(CargoColumn::of(values.iter().find(|values| values.column == column)?, role));
        Self(columns().filter_map(read).collect())
    }

    pub fn read(&self, row: Row) -> Cargo {
        self.0.iter().map(|column| column.read(row)).fold(Cargo::default(), Cargo::and)
    }
}

/// The values that say more than no.
pub(super) fn marks_of<'a>(values: &ColumnValues<'a>) -> ColumnValues<'a> {
    let filler = filler(values);
    values.only(|cell| is_flagged(cell) && Some(cell) != filler)
}

/// A figure such as 999 that many rows have for "none", where the rest have real ones.
fn filler<'a>(values: &ColumnValues<'a>) -> Option<&'a str> {
    let is_filler = |cell: &str| {
        let digits = cell.trim_start_matches('-').trim_end_matches(".0").replace(['.', ','], "");
        cell == "-1" || digits.len() > 1 && digits.bytes().all(|digit| digit == b'9')
    };
    let &(filler, _) =
        values.counts.iter().take_while(|(_, rows)| rows * 4 >= values.rows).find(|(cell, _)| is_filler(cell))?;
    let has_no_other_no = values.filled() * 10 >= values.rows * 9 && values.cells().all(is_flagged);
    (has_no_other_no && values.counts.len() > 1).then_some(filler)
}

/// A class in words, as a type code or as a figure. `None` if the cell is none of them.
fn in_any_form(cell: &str) -> Option<Specials> {
    let by_figure = [
        (Special::Hazardous, dangerous_goods(cell) == Some(Certainty::Sure)),
        (Special::Reefer, SetPoint::of(cell).is_some_and(|point| point.is_telling())),
    ];
    let by_figure = by_figure.into_iter().find(|&(_, is_so)| is_so).map(|(class, _)| [class].into_iter().collect());
    // Bare figures such as 4500 are type codes only in a column of types.
    let by_type = || SizeType::of(cell).filter(|_| cell.contains(char::is_alphabetic)).map(|size| size.cargo.special);
    by_figure.or_else(by_type)
}

/// Special in some way that is not known: it stays, as if on hold.
fn unknown_special(cell: &str) -> Specials {
    let is_ordinary = holds_any(&key(cell), "general normal dry standard seco 普") || key(cell) == MADE_UP;
    Specials::NONE.with(Special::Hold, is_flagged(cell) && !is_ordinary && SizeType::of(cell).is_none())
}

/// In a column of temperatures, 0 is one of them where dry containers have blanks. Some systems write 0 for those too.
fn zero_is_set_point(values: &ColumnValues) -> bool {
    let degrees = |cell: &str| SetPoint::of(cell).map(|point| point.degrees);
    let holds_temperatures = holds_any(&key(values.name), "temp setp 温 溫")
        || values.cells().filter_map(degrees).any(|degrees| ![0.0, 1.0, -1.0].contains(&degrees));
    let (zeros, blanks) = (values.rows_where(|cell| degrees(cell) == Some(0.0)), values.rows - values.filled());
    holds_temperatures && blanks * 4 >= zeros
}

pub(super) fn is_made_up<'a>(table: &Inventory<'a>, row: Row<'a>) -> bool {
    table.cells(row, Role::Special).any(|cell| key(cell).contains(MADE_UP))
}
