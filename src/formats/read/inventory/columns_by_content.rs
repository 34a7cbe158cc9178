//! Tells what a column holds from its cells.

use super::code_search;
use super::ground::is_long;
use super::naming::{Counted, Naming};
use super::numbers::Notation;
use super::table::Table;
use crate::formats::read::log::Log;
use crate::formats::{Role, Setting};
use crate::yard::limits;

/// Whether most of a column's cells could have the role.
pub(super) fn bears_out(table: &Table, column: usize, role: Role) -> bool {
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
        Role::Order => cells.is_empty() || most(&|cell| notation.figure(cell).is_some()),
        Role::Weight => most(&|cell| notation.weight(cell).is_some()),
        Role::Size => most(&|cell| is_long(cell).is_some()),
        _ => !cells.is_empty(),
    }
}

fn search_codes(table: &Table, column: usize) -> Option<code_search::Found> {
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

/// Looks for a position among the columns that have no known name.
pub(super) fn guess_missing(table: &mut Table, is_open: &dyn Fn(Role) -> bool, log: &mut Log) {
    const MOST_TRIED: usize = 30;
    let free = |table: &Table| -> Vec<usize> {
        (0..table.names.len()).filter(|&column| table.role_at(column).is_none()).take(MOST_TRIED).collect()
    };
    let mut guessed = Vec::new();
    let mut take = |table: &mut Table, role, column: Option<usize>| {
        if let Some(column) = column.filter(|_| is_open(role) && !table.has(role)) {
            table.set(role, Some(column));
            guessed.push((role, column));
        }
    };
    let holds_ids = |&column: &usize| table.sample(column).first().is_some_and(|cell| is_container_id(cell));
    take(table, Role::Container, free(table).into_iter().find(holds_ids));
    // Any figures can be cut up, so plain numbers count as codes only if nothing is odd about the stacks they make.
    let codes = free(table).into_iter().filter_map(|column| Some((search_codes(table, column)?.cost, column)));
    let code = codes.filter(|&(cost, _)| cost < code_search::CONVINCING).min_by(|a, b| a.0.total_cmp(&b.0));
    take(table, Role::Position, code.map(|(_, column)| column));
    if !table.has(Role::Position) && table.header.is_none() {
        let columns = free(table);
        let fits = |three: &&[usize]| {
            three
                .iter()
                .zip([Role::Order, Role::Stack, Role::Tier])
                .all(|(&column, role)| bears_out(table, column, role))
        };
        if let Some(three) = columns.windows(3).find(fits) {
            three
                .iter()
                .zip([Role::Bay, Role::Stack, Role::Tier])
                .for_each(|(&column, role)| take(table, role, Some(column)));
        }
    }
    let counted: Vec<usize> = free(table)
        .into_iter()
        .filter(|&column| !table.sample(column).is_empty() && bears_out(table, column, Role::Order))
        .collect();
    if table.header.is_none() && counted.len() == 1 {
        take(table, Role::Order, Some(counted[0]));
    }
    report(table, &guessed, log);
}

fn report(table: &Table, guessed: &[(Role, usize)], log: &mut Log) {
    let said: Vec<String> = guessed
        .iter()
        .map(|&(role, column)| format!("column {} as the {}", table.title(column), role.label()))
        .collect();
    let text = format!("Going by their cells, not their names, the reader took {}.", said.join(", "));
    if guessed.iter().any(|&(role, _)| role == Role::Stack) {
        // Nothing in bare figures tells a bay from a stack.
        let flags: Vec<String> =
            guessed.iter().map(|(role, column)| format!("{}={}", role.name(), column + 1)).collect();
        log.ask(Setting::Columns, format!("{text} Is that right?"), flags.join(","));
    } else if !guessed.is_empty() {
        log.guess(Some(Setting::Columns), text);
    }
}
