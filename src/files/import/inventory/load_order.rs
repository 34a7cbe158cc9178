//! Decides which containers are the vessel's, and in what order they load.

use super::derived_order;
use super::load_list::LoadList;
use super::numbers::is_blank;
use super::order_column::{self, OrderColumn, WrittenOrder};
use super::slots::Unit;
use super::table::Inventory;
use super::vessel::{Vessels, category_column, is_import};
use super::work_plan::planned_times;
use crate::files::import::grid::Row;
use crate::files::import::log::Log;
use crate::files::{Choices, Fault, Role};
use crate::present::notes::{OrderNote, RowNumbers};

/// Whether a row's container loads, in any block. `vessel` is the one that was picked, or empty.
pub(super) fn loads<'a>(
    table: &Inventory<'a>,
    vessels: &Vessels<'a>,
    vessel: &str,
    load_list: Option<&LoadList>,
) -> impl Fn(Row<'a>) -> bool {
    let has_orders = table.rows.iter().any(|&row| table.has_order(row));
    move |row| match (load_list, vessels.name(table, row)) {
        (Some(list), _) => list.has(table.cell(row, Role::Container)),
        (None, name) if has_orders => table.has_order(row) && (name.is_empty() || name == vessel),
        (None, name) => name == vessel,
    }
}

/// Returns whether the order is a guess.
pub(super) fn assign<'a>(
    table: &Inventory<'a>,
    vessels: &Vessels<'a>,
    mut units: Vec<&mut Unit<'a>>,
    load_list: Option<&LoadList>,
    choices: &Choices,
    log: &mut Log,
) -> Result<bool, Fault> {
    if units.is_empty() {
        return Ok(false);
    }
    if let Some(list) = load_list {
        list.join(table, vessels, &mut units, log)?;
        return Ok(list.is_in_order_of_rows);
    }
    let scope: Vec<Row> = units.iter().map(|unit| unit.row).collect();
    let aboard = match table.is_own_export() {
        true => vec![true; scope.len()],
        false => vessels.choose(table, &scope, choices.vessel.as_deref(), log)?,
    };
    let mut targets: Vec<&mut Unit> =
        units.into_iter().zip(aboard).filter_map(|(unit, is_aboard)| is_aboard.then_some(unit)).collect();
    // A block with no order has nothing to load, if the vessel's containers elsewhere have one.
    let is_the_vessels = |row: Row<'a>| {
        let name = vessels.name(table, row);
        name.is_empty() || log.view.vessels.all.is_empty() || name == log.view.vessels.chosen
    };
    if table.rows.iter().any(|&row| !is_blank(table.cell(row, Role::Order)) && is_the_vessels(row)) {
        let ships_rows: Vec<Row> = table.rows.iter().copied().filter(|&row| is_the_vessels(row)).collect();
        read_orders(table, &mut targets, choices, log);
        plan_times(table, &ships_rows, &mut targets, choices, log);
        return Ok(false);
    }
    if let Some(column) = category_column(table) {
        targets.retain(|unit| !is_import(unit.row.cell(column)));
        log.note(OrderNote::Imports(table.title(column)));
    }
    derived_order::assign(table, &mut targets, choices, log)?;
    Ok(!targets.is_empty())
}

/// The times count from the ship's first lift, in whatever block that is.
fn plan_times<'a>(
    table: &Inventory<'a>,
    ships_rows: &[Row<'a>],
    targets: &mut [&mut Unit<'a>],
    choices: &Choices,
    log: &mut Log,
) {
    let column = OrderColumn::of(table, ships_rows, choices.zero_loads_first, &mut Log::default());
    let in_order = |&row: &Row<'a>| Some((row, column.read(table, row).ok()?.order()?));
    let loading: Vec<_> = ships_rows.iter().filter_map(in_order).collect();
    let planned = planned_times(table, &loading, log);
    for unit in targets.iter_mut().filter(|unit| unit.order.is_some()) {
        unit.planned = planned.get(&unit.row.number()).copied();
    }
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
