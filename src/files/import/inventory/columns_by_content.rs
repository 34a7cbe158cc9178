//! Tells what a column holds from its cells.

use super::code_search;
use super::ground::is_long;
use super::names::hints_at;
use super::naming::{Counted, Naming};
use super::numbers::Notation;
use super::table::Inventory;
use crate::files::import::log::Log;
use crate::files::{Role, Setting};
use crate::model::yard::limits;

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
        Role::Order => cells.is_empty() || most(&|cell| notation.figure(cell).is_some()),
        Role::Weight => most(&|cell| notation.weight(cell, 1.0).is_some()),
        Role::Size => most(&|cell| is_long(cell).is_some()),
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

/// The first columns that have no role.
fn free(table: &Inventory) -> Vec<usize> {
    const MOST_TRIED: usize = 60;
    (0..table.names.len()).filter(|&column| table.role_at(column).is_none()).take(MOST_TRIED).collect()
}

fn id_column(table: &Inventory) -> Option<usize> {
    free(table).into_iter().find(|&column| table.sample(column).first().is_some_and(|cell| is_container_id(cell)))
}

/// Looks for ids, blocks, lengths and weights under names that are not known. Missing them would change the plan.
pub(super) fn guess_details(table: &mut Inventory, is_open: &dyn Fn(Role) -> bool, log: &mut Log) {
    if is_open(Role::Container) && !table.has(Role::Container) {
        table.set(Role::Container, id_column(table));
    }
    let mut guessed = Vec::new();
    for role in [Role::Block, Role::Size, Role::Weight].into_iter().filter(|&role| is_open(role)) {
        let matters = match role {
            Role::Block => !table.has(Role::Position),
            Role::Weight => !table.has(Role::Order),
            _ => true,
        };
        let fits = |&column: &usize| {
            let (cells, is_hinted) = (table.sample(column), hints_at(table.names[column], role));
            let varies = || {
                table
                    .rows
                    .iter()
                    .map(|row| row.cell(column))
                    .any(|cell| !cell.is_empty() && Some(&cell) != cells.first())
            };
            match role {
                Role::Block => is_hinted && cells.iter().all(|cell| cell.len() <= 12) && varies(),
                Role::Size if !is_hinted => {
                    !cells.is_empty() && cells.iter().all(|cell| is_size_code(cell)) && varies()
                }
                _ => is_hinted && bears_out(table, column, role),
            }
        };
        let wanted = matters && !table.has(role);
        if let Some(column) = wanted.then(|| free(table).into_iter().find(fits)).flatten() {
            table.set(role, Some(column));
            guessed.push((role, column));
        }
    }
    report(table, &guessed, log);
}

/// Such as `40`, `20GP` or `45G1`, but not any number that could be a length.
fn is_size_code(cell: &str) -> bool {
    let is_typed = |rest: &str| rest.len() == 2 && rest.starts_with(|c: char| c.is_ascii_alphabetic());
    ["20", "22", "40", "42", "45"].iter().any(|size| cell.strip_prefix(size).is_some_and(is_typed))
        || ["20", "40", "45"].contains(&cell)
}

/// Looks for a position among the columns that have no known name.
pub(super) fn guess_missing(table: &mut Inventory, is_open: &dyn Fn(Role) -> bool, log: &mut Log) {
    let mut guessed = Vec::new();
    let mut take = |table: &mut Inventory, role, column: Option<usize>| {
        if let Some(column) = column.filter(|_| is_open(role) && !table.has(role)) {
            table.set(role, Some(column));
            guessed.push((role, column));
        }
    };
    take(table, Role::Container, id_column(table));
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

fn report(table: &Inventory, guessed: &[(Role, usize)], log: &mut Log) {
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
