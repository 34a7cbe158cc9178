//! Reads a column of weights, in whatever unit it has.

use super::names::last_word;
use super::numbers::{Notation, kilograms_in};
use super::table::Inventory;
use crate::files::Role;
use crate::files::import::grid::Row;

pub(super) struct Weights {
    notation: Notation,
    /// The unit of a cell that names none.
    bare_kg: f64,
}

impl Weights {
    pub fn of(table: &Inventory) -> Self {
        let cells = || table.rows.iter().map(|&row| table.cell(row, Role::Weight));
        let named_unit = table.column(Role::Weight).and_then(|column| kilograms_in(&last_word(table.names[column])));
        let mut notation = Notation::of(cells());
        // In tonnes, 24.915 has no thousands.
        let is_light = |cell: &str| notation.figure(cell).is_some_and(|bare| bare > 0.0 && bare < 100.0);
        if notation.is_open() && (named_unit == Some(1000.0) || named_unit.is_none() && cells().any(is_light)) {
            notation = cells().find(|cell| cell.contains(['.', ','])).map_or(notation, Notation::decimal);
        }
        // No container weighs under 100 kg.
        let are_tonnes = || cells().all(|cell| notation.figure(cell).is_none_or(|bare| bare < 100.0));
        Self { notation, bare_kg: named_unit.unwrap_or_else(|| if are_tonnes() { 1000.0 } else { 1.0 }) }
    }

    pub fn whole_kilograms<'a>(&self, table: &Inventory<'a>, row: Row<'a>) -> Option<u32> {
        self.kilograms(table, row).map(|kilograms| kilograms.round() as u32)
    }

    pub fn kilograms<'a>(&self, table: &Inventory<'a>, row: Row<'a>) -> Option<f64> {
        self.notation.weight(table.cell(row, Role::Weight), self.bare_kg)
    }
}
