//! Reads what tells like containers from unlike: port, height, type, and full or empty.
//!
//! These are only ever compared, so a cell that is not understood is kept as it is, and keeps containers apart.

use std::collections::HashMap;

use super::cargo::{SizeType, holds_cargo_types};
use super::names::{holds_any, key};
use super::numbers::narrow;
use super::pick::{folded, is_same, spellings};
use super::table::Inventory;
use super::values::ColumnValues;
use crate::files::Role;
use crate::files::import::grid::Row;
use crate::model::yard::{Container, Length};

const STANDARD: &str = "8ft6";
const HIGH: &str = "9ft6";
/// Between the values of columns, or of files, that say different things.
const BOTH: &str = " / ";

/// One thing that a cell says of a container.
#[derive(Clone, Debug, PartialEq)]
pub(super) enum Detail {
    Port(String),
    Height(String),
    Type(String),
    /// From a cell that says nothing else.
    Length(Length),
    Empty(bool),
}

impl Detail {
    /// The container must have its length already.
    pub fn add_to(&self, container: &mut Container) {
        match self {
            Self::Port(port) => add(&mut container.port, port),
            Self::Height(height) => add(&mut container.height, height),
            Self::Type(code) => add(&mut container.type_code, code),
            Self::Length(length) if container.length == Some(*length) => {}
            Self::Length(length) => add(&mut container.type_code, &length.feet().to_string()),
            &Self::Empty(is_empty) if *container.is_empty.get_or_insert(is_empty) == is_empty => {}
            Self::Empty(_) => add(&mut container.type_code, "FULL OR EMPTY"),
        }
    }
}

fn add(known: &mut Option<Box<str>>, value: &str) {
    match known {
        None => *known = Some(value.into()),
        Some(known) if known.split(BOTH).any(|part| is_same(part, value)) => {}
        Some(known) => *known = [known, value].join(BOTH).into(),
    }
}

/// Each of a table's columns that describe containers, with what its values say.
pub(super) struct DescribingColumns<'a>(Vec<(usize, HashMap<&'a str, Vec<Detail>>)>);

impl<'a> DescribingColumns<'a> {
    pub fn of(table: &Inventory<'a>) -> Self {
        let roles = [Role::Port, Role::Height, Role::Size, Role::Type, Role::Special, Role::FullOrEmpty];
        let columns = roles.into_iter().flat_map(|role| table.columns_of(role));
        let all = ColumnValues::of_columns(table, &table.rows, columns);
        let read = |values: &ColumnValues<'a>| {
            Some((values.column, meanings(values, table.role_at(values.column)?, table.is_own_export())))
        };
        Self(all.iter().filter_map(read).collect())
    }

    pub fn read(&self, row: Row<'a>) -> impl Iterator<Item = &Detail> {
        self.0.iter().filter_map(move |(column, meanings)| meanings.get(row.cell(*column))).flatten()
    }
}

fn meanings<'a>(values: &ColumnValues<'a>, role: Role, is_own_export: bool) -> HashMap<&'a str, Vec<Detail>> {
    let ports = spellings(values.cells().filter(|_| role == Role::Port));
    let is_flag = holds_flags(values);
    let yes_is_empty = yes_is_empty(values.name).filter(|_| is_flag);
    let has_cargo_types = role == Role::Special && holds_cargo_types(values);
    let code = |cell: &str| if is_own_export { cell.into() } else { folded(&narrow(cell)) };
    let meaning = |cell: &'a str| match role {
        Role::Port => vec![Detail::Port(if is_own_export { cell.into() } else { ports[cell].clone() })],
        Role::Height if is_own_export => vec![Detail::Height(cell.into())],
        Role::Height if is_flag => vec![Detail::Height(if flag(cell) == Some(true) { HIGH } else { STANDARD }.into())],
        Role::Height => vec![Detail::Height(height(cell).map_or_else(|| code(cell), String::from))],
        Role::FullOrEmpty => {
            let state = yes_is_empty.map_or_else(|| is_empty(cell), |yes| Some(flag(cell)? == yes));
            vec![state.map_or_else(|| Detail::Type(code(cell)), Detail::Empty)]
        }
        Role::Size => size_and_type(&code(cell)),
        Role::Special if !has_cargo_types => Vec::new(),
        _ => vec![Detail::Type(code(cell))],
    };
    values.cells().map(|cell| (cell, meaning(cell))).collect()
}

/// The whole code is the type, so that nothing which it says is lost.
fn size_and_type(code: &str) -> Vec<Detail> {
    let figure = code.trim_end_matches(['\'', 'F', 'T', '尺']).trim_end_matches(".0");
    if let Some(length) = figure.parse().ok().and_then(Length::of_feet) {
        return vec![Detail::Length(length)];
    }
    let is_sized = SizeType::of(code).is_some_and(|size| size.cargo.length.is_some());
    let height = match *code.as_bytes() {
        // The second character of an ISO code.
        [_, b'2' | b'3' | b'C' | b'L', _, b'0'..=b'9'] if is_sized => Some(STANDARD),
        [_, b'5' | b'E' | b'N', _, b'0'..=b'9'] if is_sized => Some(HIGH),
        _ => holds_any(code, "HC HQ HIGH").then_some(HIGH),
    };
    [Detail::Type(code.into())].into_iter().chain(height.map(|height| Detail::Height(height.into()))).collect()
}

fn is_among(word: &str, words: &str) -> bool {
    words.split(' ').any(|known| known == word)
}

/// In feet and inches, feet, metres or millimetres, or in a word.
pub(super) fn height(cell: &str) -> Option<&'static str> {
    let word = key(&narrow(cell));
    let word = word.trim_end_matches("in").replace("ft", "");
    let spellings =
        [(STANDARD, "86 860 85 259 2591 std standard"), (HIGH, "96 960 95 29 290 2896 hc hq high highcube")];
    spellings.into_iter().find(|(_, known)| is_among(word.trim_end_matches('m'), known)).map(|(height, _)| height)
}

/// `None` if the cell says neither full nor empty.
pub(super) fn is_empty(cell: &str) -> Option<bool> {
    let word = key(&narrow(cell));
    let is_full = is_among(&word, "f l fcl lcl full laden lleno 重 重箱");
    (is_full || is_among(&word, "e m mty mt emp empty vacio 空 空箱")).then_some(!is_full)
}

fn flag(cell: &str) -> Option<bool> {
    let word = key(cell.trim_end_matches(".0"));
    let is_yes = is_among(&word, "y yes true t 1 si 是");
    (is_yes || is_among(&word, "n no false f 0 否")).then_some(is_yes)
}

pub(super) fn holds_flags(values: &ColumnValues) -> bool {
    values.cells().all(|cell| flag(cell).is_some())
}

/// What a yes means under a name such as "Is Empty" or "Laden". `None` if the name says neither, or both.
pub(super) fn yes_is_empty(name: &str) -> Option<bool> {
    let [empty, full] = ["empty vacio 空", "full laden lleno 重"].map(|words| holds_any(&key(name), words));
    (empty != full).then_some(empty)
}
