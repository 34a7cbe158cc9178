//! Derives a load order from ports and weights, where the file has none.

use super::numbers::is_blank;
use super::pick::{self, is_same};
use super::sequence::MOST_PORTS;
use super::slots::Unit;
use super::table::Inventory;
use super::weights::Weights;
use crate::files::import::log::{Log, needs};
use crate::files::{Choices, Fault, Role, Setting};
use crate::present::notes::{OrderNote, Query, RowFault, RowNumbers, Shortlist, TableFault};

/// The last port's containers go deepest in the ship, so they load first. Within a port, heavy goes under light.
pub(super) fn assign<'a>(
    table: &Inventory<'a>,
    targets: &mut [&mut Unit<'a>],
    choices: &Choices,
    log: &mut Log,
) -> Result<(), Fault> {
    let any = |role| targets.iter().any(|unit| !is_blank(table.cell(unit.row, role)));
    let (has_ports, has_weights) = (any(Role::Port), any(Role::Weight));
    if !choices.ports.is_empty() && !table.has(Role::Port) {
        return Err(needs(Setting::Columns, TableFault::NoPorts(table.titles())));
    }
    if !has_ports && !has_weights && log.view.vessels.all.is_empty() {
        return Err(needs(Setting::Columns, TableFault::NoOrder(table.titles())));
    }
    let ports = order_ports(targets.iter().map(|unit| table.cell(unit.row, Role::Port)), &choices.ports, log)?;
    let weights = Weights::of(table);
    let mut incomplete = Vec::new();
    let mut ranked: Vec<(Option<usize>, f64, &mut Unit)> = Vec::new();
    for unit in targets {
        let (port, cell) = (table.cell(unit.row, Role::Port), table.cell(unit.row, Role::Weight));
        let (call, weight) = (ports.iter().position(|known| is_same(known, port)), weights.kilograms(table, unit.row));
        if weight.is_none() && !is_blank(cell) {
            log.faulty_row(unit.row.number(), table.error(unit.row, Role::Weight, RowFault::NotAWeight(cell.into())));
        } else if has_ports && call.is_none() || has_weights && weight.is_none() {
            incomplete.push(unit.row.number());
        }
        ranked.push((call, weight.unwrap_or(0.0), unit));
    }
    ranked.sort_by(|a, b| b.0.cmp(&a.0).then(b.1.total_cmp(&a.1)));
    for (order, alike) in (1..).zip(ranked.chunk_by_mut(|a, b| (a.0, a.1) == (b.0, b.1))) {
        alike.iter_mut().for_each(|(.., unit)| unit.order = Some(order));
    }
    let better = choices.ports.is_empty().then_some(Setting::NoSequence).filter(|_| ports.len() < 2);
    log.guess(better, OrderNote::Derived { ports: Shortlist::of(&ports), by_weight: has_weights });
    if !incomplete.is_empty() {
        log.guess(None, OrderNote::NoPortOrWeight(RowNumbers::of(incomplete)));
    }
    log.view.ports = ports;
    Ok(())
}

/// The ports in order of call. Those that the user has not placed come last, and are asked about.
fn order_ports<'a>(
    cells: impl Iterator<Item = &'a str>,
    calls: &[String],
    log: &mut Log,
) -> Result<Vec<String>, Fault> {
    let mut ports: Vec<String> =
        pick::tally(cells.filter(|cell| !is_blank(cell))).into_iter().map(|(port, _)| port).collect();
    if ports.len() > MOST_PORTS {
        return Err(needs(Setting::Columns, TableFault::TooManyPorts { count: ports.len(), most: MOST_PORTS }));
    }
    let call = |port: &String| calls.iter().position(|call| is_same(call.trim(), port));
    ports.sort_by_key(|port| call(port).unwrap_or(usize::MAX));
    let unplaced: Vec<&String> = ports.iter().filter(|port| call(port).is_none()).collect();
    if ports.len() > 1 && !unplaced.is_empty() {
        let lacking = (!calls.is_empty()).then(|| Shortlist::of(unplaced));
        log.ask(Setting::Ports, Query::OrderOfPorts { ports: Shortlist::of(&ports), lacking }, ports.join(","));
    }
    Ok(ports)
}
