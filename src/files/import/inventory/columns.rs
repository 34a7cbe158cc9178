//! Decides which column is which: as the user says, else as the profile does, else by name. The rest is for `by_cells`.

use super::columns_by_content::{
    bears_out, guess_missing, prefer_complete_positions, prefer_container_numbers, settle_codes_beside_parts,
};
use super::names::{NameMatch, key, role_of};
use super::order_column;
use super::table::Inventory;
use crate::files::import::log::{Log, needs};
use crate::files::{Choices, ColumnChoice, Fault, Role, SequenceChoice, Setting, TableLayout};
use crate::present::notes::{ColumnNote, TableFault};

/// Gives columns the roles that the user chose, and the other roles by the columns' names.
pub(super) fn assign_by_choice_and_name(
    table: &mut Inventory,
    chosen: &[(Role, ColumnChoice)],
    layout: Option<&TableLayout>,
    log: &mut Log,
) -> Result<(), Fault> {
    for (role, choice) in chosen {
        let Some(column) = find(table, choice)? else {
            table.give(*role, None);
            continue;
        };
        if let Some(other) = table.role_at(column).filter(|other| other != role) {
            return Err(needs(Setting::Columns, TableFault::TwoRoles(table.title(column), other, *role)));
        }
        table.give(*role, Some(column));
    }
    for (known, column) in layout.and_then(|layout| layout.columns_among(&table.names)).unwrap_or_default() {
        table.seen_before.extend(known.is_passed_over.then_some(column));
        let Some(role) = known.role else { continue };
        if table.role_at(column).is_some() || chosen.iter().any(|&(taken, _)| taken == role && role != Role::Ignored) {
            continue;
        }
        // A column that was added to the export since may have the role too.
        if role.takes_several_columns() { table.add(role, column) } else { table.give(role, Some(column)) }
    }
    let mut named: Vec<(NameMatch, usize, Role)> = (0..table.names.len())
        .filter_map(|column| role_of(table.names[column]).map(|(role, fit)| (fit, column, role)))
        .collect();
    named.sort_by_key(|&(fit, column, _)| (fit, column));
    assign_by_name(table, &named, log);
    if table.is_open(Role::Container) {
        prefer_container_numbers(table);
    }
    Ok(())
}

pub(super) fn assign(
    table: &mut Inventory,
    choices: &Choices,
    layout: Option<&TableLayout>,
    has_load_list: bool,
    log: &mut Log,
) -> Result<(), Fault> {
    assign_by_choice_and_name(table, &choices.columns, layout, log)?;
    if table.is_open(Role::Position) {
        prefer_complete_positions(table);
    }
    if table.is_open(Role::Order) && !has_load_list && choices.sequence != SequenceChoice::NoSequence {
        order_column::look_past_queues(table, log);
    }
    reassign_rows_and_slots(table, log);
    let code_is_meant = choices.position_code.is_some() || !table.is_open(Role::Position);
    // A ship's tiers go 02, 04 ... 82, so its bay, row and tier can be told from the yard's.
    let parts_are_aboard = || table.column(Role::Tier).is_some_and(|tier| !bears_out(table, tier, Role::Tier));
    if table.has(Role::Position)
        && Role::OF_POSITION.iter().all(|&role| table.is_open(role))
        && (code_is_meant || parts_are_aboard())
    {
        let pattern = choices.position_code.as_deref().unwrap_or("BST").to_ascii_uppercase();
        Role::OF_POSITION
            .into_iter()
            .zip("BST".chars())
            .filter(|&(_, letter)| pattern.contains(letter))
            .for_each(|(role, _)| table.set(role, None));
    }
    settle_codes_beside_parts(table);
    if !gives_positions(table) {
        guess_missing(table, log);
    }
    if gives_positions(table) {
        return Ok(());
    }
    let lacking = Role::OF_POSITION.into_iter().filter(|&role| !table.has(role)).collect();
    let may_be_load_list = table.has(Role::Container) && table.has(Role::Order);
    Err(needs(Setting::Columns, TableFault::NoPosition { lacking, columns: table.titles(), may_be_load_list }))
}

pub(super) fn gives_positions(table: &Inventory) -> bool {
    let has = |role| table.has(role);
    has(Role::Position) || has(Role::Stack) && has(Role::Tier) || has(Role::Bay) && has(Role::Work)
}

fn find(table: &Inventory, choice: &ColumnChoice) -> Result<Option<usize>, Fault> {
    let (found, name) = match choice {
        ColumnChoice::Unused => return Ok(None),
        ColumnChoice::At(index) => (Some(*index), index.saturating_add(1).to_string()),
        ColumnChoice::Named(name) => {
            let exact = table.names.iter().position(|known| known == name);
            let alike = || table.names.iter().position(|known| !known.is_empty() && key(known) == key(name));
            (exact.or_else(alike).or_else(|| name.parse::<usize>().ok()?.checked_sub(1)), name.clone())
        }
    };
    let missing = || needs(Setting::Columns, TableFault::NoSuchColumn { wanted: name, columns: table.titles() });
    found.filter(|&column| column < table.names.len()).map(Some).ok_or_else(missing)
}

fn assign_by_name(table: &mut Inventory, named: &[(NameMatch, usize, Role)], log: &mut Log) {
    for role in Role::all().filter(|&role| table.is_open(role)).collect::<Vec<_>>() {
        let free = named.iter().filter(|&&(_, column, named)| named == role && table.role_at(column).is_none());
        let free: Vec<(NameMatch, usize)> = free.map(|&(fit, column, _)| (fit, column)).collect();
        if role.takes_several_columns() {
            let is_proven = |&&(fit, column): &&(NameMatch, usize)| {
                bears_out(table, column, role) || !fit.is_loose && role == Role::Size
            };
            let proven: Vec<usize> = free.iter().filter(is_proven).map(|&(_, column)| column).collect();
            proven.into_iter().for_each(|column| table.add(role, column));
            continue;
        }
        let needs_proof = |fit: NameMatch| fit.is_loose || free.len() > 1;
        let mut proven = free.iter().filter(|&&(fit, column)| !needs_proof(fit) || bears_out(table, column, role));
        let Some(&(fit, column)) = proven.next().or(free.first().filter(|(fit, _)| !fit.is_loose)) else {
            if let (Role::Order, Some(&(_, column))) = (role, free.first()) {
                log.guess(Some(Setting::Columns), ColumnNote::TooFewOrders(table.title(column)));
            }
            continue;
        };
        if let Some(&(_, twin)) = proven.next().filter(|&&(other, _)| other == fit && role != Role::Container) {
            log.guess(Some(Setting::Columns), ColumnNote::Twins { taken: column, other: twin, role });
        }
        table.set(role, Some(column));
    }
}

/// "Row" and "slot" mean the bay at some sites and the stack at others. The other columns tell which.
fn reassign_rows_and_slots(table: &mut Inventory, log: &mut Log) {
    if !table.has(Role::Tier) {
        return;
    }
    let spare = |table: &Inventory, words: &[&str]| {
        let is_called = |column: usize| {
            words.iter().any(|word| key(table.names[column]).trim_start_matches("yard").starts_with(word))
        };
        (0..table.names.len())
            .find(|&column| is_called(column) && table.role_at(column).is_none() && bears_out(table, column, Role::Bay))
    };
    for role in [Role::Stack, Role::Bay] {
        if !table.accepts(role) {
            continue;
        }
        let row = spare(table, &["row", "fila", "排", "行"]);
        let Some(column) = row.or_else(|| spare(table, &["slot", "cell"])) else { continue };
        table.set(role, Some(column));
        let note = ColumnNote::ReadAs(table.title(column), role);
        // Beside "column", a row is the bay, as in Navis N4.
        let beside_column = table
            .column(Role::Stack)
            .is_some_and(|stack| ["col", "列"].iter().any(|word| key(table.names[stack]).contains(word)));
        if row.is_some() && beside_column { log.note(note) } else { log.guess(Some(Setting::Columns), note) }
    }
}
