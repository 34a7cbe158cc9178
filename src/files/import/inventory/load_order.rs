//! Decides which containers are the vessel's, and in what order they load.

use super::derived_order;
use super::kept_list::KeptList;
use super::load_list::LoadList;
use super::numbers::is_blank;
use super::order_column::{self, OrderColumn, WrittenOrder};
use super::sequence::{self, ANY_ORDER, OrderBasis};
use super::slots::Unit;
use super::table::Inventory;
use super::vessel::{Vessels, category_column, is_import};
use super::work_plan::planned_times;
use crate::files::import::grid::Row;
use crate::files::import::log::Log;
use crate::files::{Choices, Fault, Role, SequenceChoice, Setting};
use crate::present::notes::{OrderNote, RowNumbers};

/// Whether a row's container loads, in any block. `vessel` is the one that was picked, or empty.
pub(super) fn loads<'a>(
    table: &Inventory<'a>,
    vessels: &Vessels<'a>,
    vessel: &str,
    load_list: Option<&LoadList>,
    choices: &Choices,
) -> impl Fn(Row<'a>) -> bool {
    let is_by_order = table.rows.iter().any(|&row| table.has_order(row))
        && (choices.sequence != SequenceChoice::NoSequence || vessel.is_empty());
    move |row| match (load_list, vessels.name(table, row)) {
        (Some(list), _) => list.has(table.cell(row, Role::Container)),
        (None, name) if is_by_order => table.has_order(row) && (name.is_empty() || name == vessel),
        (None, name) => name == vessel && !sequence::is_for_another_port(table, row, choices),
    }
}

/// Also returns the ship's rows, if the inventory is its own load list.
pub(super) fn assign<'a>(
    table: &Inventory<'a>,
    vessels: &Vessels<'a>,
    mut units: Vec<&mut Unit<'a>>,
    load_list: Option<&LoadList>,
    choices: &Choices,
    log: &mut Log,
) -> Result<(OrderBasis, Option<KeptList>), Fault> {
    if units.is_empty() {
        return Ok((OrderBasis::Given, None));
    }
    if let Some(list) = load_list {
        sequence::report_ports_not_needed(choices, log);
        list.join(table, vessels, &mut units, log)?;
        return Ok((list.basis, None));
    }
    let scope: Vec<Row> = units.iter().map(|unit| unit.row).collect();
    let aboard = match table.is_own_export() {
        true => vec![true; scope.len()],
        false => vessels.choose(table, &scope, choices.vessel.as_deref(), log)?,
    };
    let mut targets: Vec<&mut Unit> =
        units.into_iter().zip(aboard).filter_map(|(unit, is_aboard)| is_aboard.then_some(unit)).collect();
    // A block with no order has nothing to load, if the vessel's containers elsewhere have one.
    let has_vessel = !log.view.vessels.all.is_empty();
    let is_the_vessels = |&row: &Row<'a>| {
        let name = vessels.name(table, row);
        name.is_empty() || !has_vessel || name == log.view.vessels.chosen
    };
    let ships_rows: Vec<Row> = table.rows.iter().copied().filter(is_the_vessels).collect();
    let lacks_order = ships_rows.iter().all(|&row| is_blank(table.cell(row, Role::Order)));
    log.view.lacks_order = lacks_order;
    let has_none = choices.sequence.leaves_none(lacks_order);
    if !lacks_order && !has_none {
        sequence::report_ports_not_needed(choices, log);
        read_orders(table, &mut targets, choices, log);
        return Ok((OrderBasis::Given, read_as_a_list(table, &ships_rows, &mut targets, choices, log)));
    }
    if let Some(column) = category_column(table) {
        targets.retain(|unit| !is_import(unit.row.cell(column)));
        log.note(OrderNote::Imports(table.title(column)));
    }
    // With no vessel to go by, an order that is ignored still tells whose a container is.
    targets.retain(|unit| match table.cell(unit.row, Role::Order) {
        "0" => choices.zero_loads_first,
        order => lacks_order || has_vessel || !is_blank(order),
    });
    sequence::leave_other_ports(table, &mut targets, choices, log);
    // A table that says nothing of any ship more likely has its order under a name that is not known.
    let tells_a_ship = has_vessel || table.has(Role::Port) || table.has(Role::Weight);
    if has_none && (tells_a_ship || choices.sequence == SequenceChoice::NoSequence) {
        targets.iter_mut().for_each(|unit| unit.order = Some(ANY_ORDER));
        sequence::report_none(choices, log);
        if targets.len() == scope.len() && !has_vessel {
            log.guess(table.has(Role::Port).then_some(Setting::OtherPorts), OrderNote::AllAreTheShips);
        }
        return Ok((OrderBasis::NoSequence, None));
    }
    derived_order::assign(table, &mut targets, choices, log)?;
    Ok((if targets.is_empty() { OrderBasis::Given } else { OrderBasis::Guessed }, None))
}

/// Takes the planned times and keeps the rows, from all blocks, since the list is the whole ship's.
fn read_as_a_list<'a>(
    table: &Inventory<'a>,
    ships_rows: &[Row<'a>],
    targets: &mut [&mut Unit<'a>],
    choices: &Choices,
    log: &mut Log,
) -> Option<KeptList> {
    let column = OrderColumn::of(table, ships_rows, choices.zero_loads_first, &mut Log::default());
    let in_order = |&row: &Row<'a>| Some((row, column.read(table, row).ok()?.order()?));
    let loading: Vec<_> = ships_rows.iter().filter_map(in_order).collect();
    let planned = planned_times(table, &loading, log);
    let is_kept = table.has(Role::Container) && !table.is_own_export();
    for unit in targets.iter_mut().filter(|unit| unit.order.is_some()) {
        unit.planned = planned.get(&unit.row.number()).copied();
        unit.list_row = is_kept.then(|| unit.row.number());
    }
    is_kept.then(|| KeptList::of_inventory(table, &Vec::from_iter(loading.into_iter().map(|(row, _)| row))))
}

fn read_orders<'a>(table: &Inventory<'a>, targets: &mut [&mut Unit<'a>], choices: &Choices, log: &mut Log) {
    let scope: Vec<Row> = targets.iter().map(|unit| unit.row).collect();
    let column = OrderColumn::of(table, &scope, choices.zero_loads_first, log);
    let cranes = table.quay_cranes(&scope);
    let (mut read, mut blanks) = (Vec::new(), Vec::new());
    for unit in targets {
        match column.read(table, unit.row) {
            Ok(written) => {
                unit.order = written.order();
                unit.quay_crane = cranes.get(table.cell(unit.row, Role::QuayCrane)).map(|crane| crane.as_str().into());
                blanks.extend((written == WrittenOrder::Blank).then_some(unit.row.number()));
                read.push(written);
            }
            Err(fault) => log.faulty_row(unit.row.number(), fault),
        }
    }
    column.report_zeros(table, &read, log);
    if !blanks.is_empty() && !log.view.vessels.all.is_empty() {
        log.guess(None, OrderNote::VesselWithNoOrder(RowNumbers::of(blanks)));
    } else if !blanks.is_empty() {
        log.note(OrderNote::BlankIsAnotherShip { count: blanks.len() });
    }
    if !choices.ports.is_empty() {
        log.note(OrderNote::PortsNotNeeded);
    }
    order_column::doubt(table, &read, log);
}
