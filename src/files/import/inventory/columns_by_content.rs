//! Tells from its cells whether a column bears out its name, and finds ids and positions under any name.

use super::cargo::SizeType;
use super::code_search;
use super::moments::is_moment;
use super::names::role_of;
use super::naming::{Counted, Naming};
use super::numbers::{Notation, is_blank};
use super::table::Inventory;
use crate::files::import::grid::Row;
use crate::files::import::log::Log;
use crate::files::{Role, Setting};
use crate::model::yard::limits;
use crate::present::notes::{ColumnNote, ColumnRoles, Query};

/// Whether most of a column's cells could have the role.
pub(super) fn bears_out(table: &Inventory, column: usize, role: Role) -> bool {
    let cells = table.sample(column);
    let most = |fits: &dyn Fn(&str) -> bool| cells.iter().filter(|cell| fits(cell)).count() * 2 >= cells.len().max(1);
    let notation = Notation::of(cells.iter().copied());
    let counts = |counted, limit: usize| {
        let naming = Naming::of(cells.iter().copied(), counted, false);
        cells
            .iter()
            .filter_map(|cell| naming.number(cell))
            .filter(|&number| number as usize <= limit)
            .collect::<Vec<_>>()
    };
    match role {
        Role::Position => search_codes(table, column).is_some(),
        Role::Bay => most(&|cell| cell.len() <= 6),
        Role::Stack => counts(Counted::Stacks, limits::STACKS).len() * 2 >= cells.len().max(1),
        Role::Tier => {
            let tiers = counts(Counted::Tiers, limits::TIERS);
            tiers.len() * 2 >= cells.len() && tiers.contains(&1)
        }
        Role::Order => cells.is_empty() || most(&|cell| notation.figure(cell).is_some() || is_moment(cell)),
        Role::Weight => most(&|cell| notation.weight(cell, 1.0).is_some()),
        Role::Size => most(&|cell| SizeType::of(cell).is_some()),
        // A ship has an IMO number of seven digits.
        Role::Hazardous => cells.iter().all(|cell| cell.len() != 7 || cell.parse::<u32>().is_err()),
        _ if role.marks_special_cargo() => true,
        _ => !cells.is_empty(),
    }
}

fn search_codes(table: &Inventory, column: usize) -> Option<code_search::Found> {
    let is_code = |cell: &&str| cell.len() >= 4 && !is_container_id(cell);
    let sample = table.sample(column);
    if sample.iter().copied().filter(is_code).count() * 2 <= sample.len() {
        return None;
    }
    code_search::search(table.rows.iter().map(|row| row.cell(column)))
}

/// Four letters and seven digits, as in ISO 6346.
pub(super) fn is_container_id(cell: &str) -> bool {
    let marks = || cell.bytes().filter(|mark| !b" -".contains(mark));
    marks().count() == 11
        && marks().enumerate().all(|(at, mark)| if at < 4 { mark.is_ascii_alphabetic() } else { mark.is_ascii_digit() })
}

fn holds_container_ids(table: &Inventory, column: usize) -> bool {
    let cells = table.sample(column);
    cells.iter().filter(|cell| is_container_id(cell)).count() * 2 > cells.len()
}

pub(super) fn id_column(table: &Inventory) -> Option<usize> {
    table.free_columns().into_iter().find(|&column| holds_container_ids(table, column))
}

/// A column called "id" may hold a database's keys. The crane's driver needs the number on the box.
pub(super) fn prefer_container_numbers(table: &mut Inventory) {
    if table.column(Role::Container).is_none_or(|named| !holds_container_ids(table, named)) {
        table.set(Role::Container, id_column(table).or(table.column(Role::Container)));
    }
}

/// Of two columns that give the same positions, one may be filled in only here and there.
pub(super) fn prefer_complete_positions(table: &mut Inventory) {
    let Some(named) = table.column(Role::Position) else { return };
    let filled = table.filled(named);
    let repeats_it = |column: usize| {
        let is_same = |row: &&Row| !is_blank(row.cell(named)) && row.cell(named) == row.cell(column);
        table.rows.iter().filter(is_same).count() * 2 > filled
    };
    let is_position = |column: usize| role_of(table.names[column]).is_some_and(|(role, _)| role == Role::Position);
    let is_fuller = |&column: &usize| {
        table.filled(column) > filled
            && (repeats_it(column)
                || is_position(column) && 2 * filled <= table.rows.len() && bears_out(table, column, Role::Position))
    };
    if filled < table.rows.len()
        && let Some(fuller) = table.free_columns().into_iter().find(is_fuller)
    {
        table.set(Role::Position, Some(fuller));
    }
}

/// Codes beside columns for bay, stack and tier may name the blocks, which those do not. They then give the position.
pub(super) fn settle_codes_beside_parts(table: &mut Inventory) {
    let is_in_doubt = !table.is_by_code() && !table.has(Role::Block) && table.is_open(Role::Position);
    let Some(column) = table.column(Role::Position).filter(|_| is_in_doubt) else { return };
    let Some(found) = search_codes(table, column) else { return table.set(Role::Position, None) };
    let tiers = Naming::of(table.rows.iter().map(|&row| table.cell(row, Role::Tier)), Counted::Tiers, false);
    let cut = || table.rows.iter().filter_map(|&row| Some((found.cut.apply(row.cell(column))?, row)));
    let agree =
        cut().filter(|(parts, row)| tiers.number(parts.names()[2]) == tiers.number(table.cell(*row, Role::Tier)));
    let has_blocks = cut().zip(cut().skip(1)).any(|((one, _), (next, _))| one.block != next.block);
    if has_blocks
        && agree.count() * 10 >= table.rows.len() * 9
        && Role::OF_POSITION.iter().all(|&role| table.is_open(role))
    {
        Role::OF_POSITION.into_iter().for_each(|role| table.set(role, None));
    }
}

/// Looks for a position among the columns that have no known name.
pub(super) fn guess_missing(table: &mut Inventory, log: &mut Log) {
    let mut guessed = Vec::new();
    let mut take = |table: &mut Inventory, role, column: Option<usize>| {
        if let Some(column) = column.filter(|_| table.accepts(role)) {
            table.set(role, Some(column));
            guessed.push((role, column));
        }
    };
    take(table, Role::Container, id_column(table));
    // Any figures can be cut up, so plain numbers count as codes only if nothing is odd about the stacks they make.
    let codes = table.free_columns().into_iter().filter_map(|column| Some((search_codes(table, column)?.cost, column)));
    let code = codes.filter(|&(cost, _)| cost < code_search::CONVINCING).min_by(|a, b| a.0.total_cmp(&b.0));
    take(table, Role::Position, code.map(|(_, column)| column));
    if !table.has(Role::Position) && table.header.is_none() {
        let columns = table.free_columns();
        let fits = |three: &&[usize]| {
            three
                .iter()
                .zip([Role::Order, Role::Stack, Role::Tier])
                .all(|(&column, role)| bears_out(table, column, role))
        };
        if let Some(three) = columns.windows(3).find(fits) {
            three.iter().zip(Role::OF_POSITION).for_each(|(&column, role)| take(table, role, Some(column)));
        }
    }
    let counted: Vec<usize> = table
        .free_columns()
        .into_iter()
        .filter(|&column| !table.sample(column).is_empty() && bears_out(table, column, Role::Order))
        .collect();
    if table.header.is_none() && counted.len() == 1 {
        take(table, Role::Order, Some(counted[0]));
    }
    report(table, &guessed, log);
}

fn report(table: &Inventory, guessed: &[(Role, usize)], log: &mut Log) {
    let roles = ColumnRoles(guessed.iter().map(|&(role, column)| (table.title(column), role)).collect());
    if guessed.iter().any(|&(role, _)| role == Role::Stack) {
        // Nothing in bare figures tells a bay from a stack.
        let flags: Vec<String> =
            guessed.iter().map(|(role, column)| format!("{}={}", role.name(), column + 1)).collect();
        log.ask(Setting::Columns, Query::Columns(roles), flags.join(","));
    } else if !guessed.is_empty() {
        log.guess(Some(Setting::Columns), ColumnNote::ByCells(roles));
    }
}
