//! Finds the columns that no move rests on: those that tell like containers from unlike, and the planned times.
//!
//! They are looked for last, so they take no column from another role and silence no doubt.

use super::Unplaced;
use super::details::{holds_ports, holds_weights};
use crate::files::Role;
use crate::files::import::inventory::cargo::is_type_anywhere;
use crate::files::import::inventory::description::{height, holds_flags, is_empty, yes_is_empty};
use crate::files::import::inventory::names::{has_word, hints_at, holds_any, key, role_of};
use crate::files::import::inventory::order_column::{holds_move_times, holds_start_times, holds_times};
use crate::files::import::inventory::table::Inventory;
use crate::files::import::inventory::values::ColumnValues;
use crate::files::import::inventory::work_plan::PLANNED_SECONDS;
use crate::present::notes::{ColumnNote, ColumnRoles};

/// As a block's CSV and a new load list name them.
const OWN_COLUMNS: [(&str, Role); 4] = [
    ("height_class", Role::Height),
    ("type_class", Role::Type),
    ("empty", Role::FullOrEmpty),
    (PLANNED_SECONDS, Role::Planned),
];

type ColumnTest = fn(&ColumnValues) -> bool;

/// A wrong height or type only keeps containers apart. A wrong port or weight would make them alike, so those need a
/// name that suggests them.
const TESTS: [(Role, ColumnTest); 5] = [
    (Role::Port, |values| hints_at(values.name, Role::Port) && holds_ports(values, true)),
    (Role::Weight, |values| hints_at(values.name, Role::Weight) && holds_weights(values, false)),
    (Role::FullOrEmpty, holds_full_or_empty),
    (Role::Height, holds_heights),
    (Role::Type, holds_types),
];

pub(super) fn place_own(table: &mut Inventory) {
    for (name, role) in OWN_COLUMNS {
        let column = table.free_columns().into_iter().find(|&column| table.names[column] == name);
        if let Some(column) = column.filter(|_| table.accepts(role)) {
            table.add(role, column);
        }
    }
}

pub(super) fn place(unplaced: &mut Unplaced) {
    let mut taken = Vec::new();
    for (role, holds_it) in TESTS {
        // With no load order, ports and weights give one, and have been looked for.
        let is_wanted = unplaced.has_order || !matches!(role, Role::Port | Role::Weight);
        while let Some(column) = unplaced.take(role, |values| is_wanted && holds_it(values)) {
            taken.push((unplaced.table.title(column), role));
        }
    }
    if !taken.is_empty() {
        unplaced.log.note(ColumnNote::Describing(ColumnRoles(taken)));
    }
}

/// For a table that gives the load order in figures, with each container's quay crane.
pub(super) fn place_planned_times(unplaced: &mut Unplaced) {
    let table = &*unplaced.table;
    if table.has(Role::QuayCrane) && table.column(Role::Order).is_some_and(|order| !holds_times(table, order)) {
        let is_it = |values: &&ColumnValues| {
            let name = key(values.name);
            let is_of_work = holds_any(&name, "work lift") && holds_times(table, values.column);
            (is_of_work || holds_move_times(table, values.column) || holds_start_times(table, values.column))
                && !holds_any(&name, "last arriv depart unload stor dwell")
        };
        let found = unplaced.free.iter().find(is_it).map(|values| values.column);
        unplaced.take(Role::Planned, |values| Some(values.column) == found);
    }
}

fn holds_full_or_empty(values: &ColumnValues) -> bool {
    let is_named_so = has_word(values.name, "fe ef effg full empty laden frght freight status 空重");
    let has = |state| values.cells().any(|cell| is_empty(cell) == Some(state));
    // By itself, E may be an export and F a no.
    let is_spelt_out = values.cells().any(|cell| cell.len() > 2 && is_empty(cell).is_some());
    yes_is_empty(values.name).is_some() && holds_flags(values)
        || values.mostly(if is_named_so { 50 } else { 90 }, |cell| is_empty(cell).is_some())
            && (is_named_so || is_spelt_out || has(true) && has(false))
}

fn holds_heights(values: &ColumnValues) -> bool {
    const MOST_HEIGHTS: usize = 12;
    let name = key(values.name);
    let is_named_so =
        has_word(values.name, "height hgt ht hc cube altura") || holds_any(&name, "height highcube 箱高 高箱");
    let is_of_the_yard = holds_any(&name, "over stack max limit tier");
    let are_known = |percent| values.mostly(percent, |cell| height(cell).is_some());
    match is_named_so {
        true => !is_of_the_yard && values.counts.len() <= MOST_HEIGHTS,
        false => are_known(100) && values.counts.len() > 1,
    }
}

fn holds_types(values: &ColumnValues) -> bool {
    let is_named_so = role_of(values.name).is_some_and(|(role, _)| role == Role::Size)
        || has_word(values.name, "type") && has_word(values.name, "cargo");
    is_named_so || hints_at(values.name, Role::Size) && values.mostly(50, is_type_anywhere)
}
