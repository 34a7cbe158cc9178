//! Decides which containers are the vessel's, and in what order they load.

use std::borrow::Cow;
use std::collections::HashMap;

use super::names::{last_word, role_of};
use super::numbers::{Notation, is_blank, kilograms_in};
use super::pick::{self, Picker, is_same};
use super::slots::Unit;
use super::table::Inventory;
use crate::files::error::{excerpt, listed, quoted};
use crate::files::import::grid::Row;
use crate::files::import::log::{Log, needs, rows};
use crate::files::{Choices, Fault, InputError, Role, Setting};

const MOST_PORTS: usize = 100;

pub(super) fn assign<'a>(
    table: &Inventory<'a>,
    units: &mut Vec<Unit<'a>>,
    choices: &Choices,
    log: &mut Log,
) -> Result<(), Fault> {
    if units.is_empty() {
        return Ok(());
    }
    let aboard = choose_vessel(table, units, choices, log)?;
    let mut targets: Vec<&mut Unit> =
        units.iter_mut().zip(aboard).filter_map(|(unit, is_aboard)| is_aboard.then_some(unit)).collect();
    let faults = if targets.iter().any(|unit| !is_blank(table.cell(unit.row, Role::Order))) {
        read_orders(table, &mut targets, choices.zero_loads_first, log)
    } else {
        derive_orders(table, &mut targets, choices, log)?
    };
    let mut left_out: Vec<u32> =
        faults.into_iter().filter_map(|(row, error)| log.faulty_row(row, error).then_some(row)).collect();
    left_out.sort_unstable();
    units.retain(|unit| left_out.binary_search(&unit.row.number()).is_err());
    Ok(())
}

/// For each container, whether it is the chosen vessel's.
fn choose_vessel<'a>(
    table: &Inventory<'a>,
    units: &[Unit<'a>],
    choices: &Choices,
    log: &mut Log,
) -> Result<Vec<bool>, Fault> {
    let vessels = vessel_names(table, units);
    let all = pick::tally(vessels.iter().filter(|name| !name.is_empty()));
    if all.is_empty() {
        if choices.vessel.is_some() {
            log.note("The file names no vessels, so there was none to pick.");
        }
        return Ok(vec![true; units.len()]);
    }
    let has_order =
        |unit: &Unit<'a>| !matches!(table.cell(unit.row, Role::Order), cell if is_blank(cell) || cell == "0");
    let ordered = vessels.iter().zip(units).filter(|(name, unit)| !name.is_empty() && has_order(unit));
    let ordered = pick::tally(ordered.map(|(name, _)| name));
    let suggestion = pick::commonest(if ordered.is_empty() { &all } else { &ordered });
    // Where one vessel alone has a load order, that is the one being loaded.
    let wanted = choices.vessel.as_deref().or((ordered.len() == 1).then_some(suggestion.as_str()));
    let has_others = all.len() > 1;
    log.view.vessels = Picker { setting: Setting::Vessel, what: "vessel", all }.pick(wanted, &suggestion, log)?;
    let chosen = log.view.vessels.chosen.clone();
    if has_others {
        log.note(format!("The plan is for {}. The rest are other ships' containers.", excerpt(&chosen, 40)));
    }
    let takes_unnamed = ordered.iter().all(|(name, _)| is_same(name, &chosen));
    let unclaimed =
        vessels.iter().zip(units).filter(|(name, unit)| !takes_unnamed && name.is_empty() && has_order(unit));
    let unclaimed: Vec<u32> = unclaimed.map(|(_, unit)| unit.row.number()).collect();
    if !unclaimed.is_empty() {
        log.guess(
            None,
            format!("With a load order but no vessel, these were taken to stay behind: {}.", rows(&unclaimed)),
        );
    }
    let is_aboard = |(name, unit): (&Cow<str>, &Unit<'a>)| {
        is_same(name, &chosen) || name.is_empty() && takes_unnamed && has_order(unit)
    };
    Ok(vessels.iter().zip(units).map(is_aboard).collect())
}

/// A vessel that calls twice is told apart by its voyage.
fn vessel_names<'a>(table: &Inventory<'a>, units: &[Unit<'a>]) -> Vec<Cow<'a, str>> {
    let cell = |row: Row<'a>, role| Some(table.cell(row, role)).filter(|cell| !is_blank(cell)).unwrap_or("");
    let calls = || units.iter().map(|unit| (cell(unit.row, Role::Vessel), cell(unit.row, Role::Voyage)));
    let mut voyages: HashMap<&str, (&str, bool)> = HashMap::new();
    for (vessel, voyage) in calls().filter(|(_, voyage)| !voyage.is_empty()) {
        let (first, calls_twice) = voyages.entry(vessel).or_insert((voyage, false));
        *calls_twice |= !is_same(first, voyage);
    }
    let name = |(vessel, voyage): (&'a str, &'a str)| match voyages.get(vessel) {
        _ if !table.has(Role::Vessel) => voyage.into(),
        Some((_, true)) if !vessel.is_empty() => format!("{vessel} {voyage}").trim().to_owned().into(),
        _ => vessel.into(),
    };
    calls().map(name).collect()
}

fn read_orders<'a>(
    table: &Inventory<'a>,
    targets: &mut [&mut Unit<'a>],
    zero_is_first: bool,
    log: &mut Log,
) -> Vec<(u32, InputError)> {
    let notation = Notation::of(targets.iter().map(|unit| table.cell(unit.row, Role::Order)));
    let (mut faults, mut blanks, mut zeros) = (Vec::new(), Vec::new(), 0);
    for unit in targets.iter_mut() {
        let cell = table.cell(unit.row, Role::Order);
        match notation.whole(cell).and_then(|order| Some((order, order.checked_add(zero_is_first.into())?))) {
            Some((written, order)) => {
                zeros += usize::from(written == 0);
                unit.order = (order > 0).then_some(order);
            }
            None if is_blank(cell) => blanks.push(unit.row.number()),
            None => {
                let cause = format!("{} is not a load order.", quoted(cell));
                let remedy = "Give a whole number from 1, or leave it blank for another ship's container.";
                faults.push((unit.row.number(), table.error(unit.row, Role::Order, cause, remedy)));
            }
        }
    }
    log.view.has_zero_order = zeros > 0;
    let zero_note = "Load order 0 was read as another ship's container.";
    match zeros {
        _ if zero_is_first => log.note("Load orders count from 0 in the file, so each is one higher in the plan."),
        0 => {}
        // A table with the block file's fields follows that file's custom.
        _ if table.names.contains(&"segregation") => {}
        // A lone 0, or one beside blanks, may well be the first to load.
        _ if zeros == 1 || !blanks.is_empty() => log.guess(Some(Setting::ZeroOrder), zero_note),
        _ => log.note(zero_note),
    }
    if !blanks.is_empty() && !log.view.vessels.all.is_empty() {
        log.guess(
            None,
            format!("The vessel's containers with no load order were taken to stay behind: {}.", rows(&blanks)),
        );
    } else if !blanks.is_empty() {
        log.note(format!("A container with no load order counts as another ship's. The block has {}.", blanks.len()));
    }
    doubt_column(table, targets, log);
    faults
}

/// "Seq" may only count the rows, and "Order No" may be a booking's.
fn doubt_column(table: &Inventory, targets: &[&mut Unit], log: &mut Log) {
    const LONGEST_LOAD_LIST: u32 = 100_000;
    let Some(column) = table.column(Role::Order) else { return };
    let is_loose = role_of(table.names[column]).is_some_and(|(_, fit)| fit.is_loose);
    let counts_rows = (1..).zip(targets).all(|(number, unit)| unit.order == Some(number));
    let doubt = if counts_rows && column == 0 && targets.len() > if is_loose { 2 } else { 9 } {
        "may only count the rows"
    } else if is_loose && targets.iter().filter_map(|unit| unit.order).min() > Some(LONGEST_LOAD_LIST) {
        "its figures look like reference numbers"
    } else {
        return;
    };
    log.guess(
        Some(Setting::Columns),
        format!("Column {} was read as the load order, but {doubt}.", table.title(column)),
    );
}

/// The last port's containers go deepest in the ship, so they load first. Within a port, heavy goes under light.
fn derive_orders<'a>(
    table: &Inventory<'a>,
    targets: &mut [&mut Unit<'a>],
    choices: &Choices,
    log: &mut Log,
) -> Result<Vec<(u32, InputError)>, Fault> {
    let any = |role| targets.iter().any(|unit| !is_blank(table.cell(unit.row, role)));
    let (has_ports, has_weights) = (any(Role::Port), any(Role::Weight));
    if !has_ports && !has_weights && log.view.vessels.all.is_empty() {
        let remedy = "The table needs a load order, or a discharge port or weight to derive one from.";
        return Err(needs(Setting::Columns, format!("No column gives a load order. {}", table.titles()), remedy));
    }
    let ports = order_ports(targets.iter().map(|unit| table.cell(unit.row, Role::Port)), &choices.ports, log)?;
    let notation = Notation::of(targets.iter().map(|unit| table.cell(unit.row, Role::Weight)));
    let named_unit = table.column(Role::Weight).and_then(|column| kilograms_in(&last_word(table.names[column])));
    // This matters only beside cells that name a unit. No container weighs under 100 kg.
    let is_light =
        |unit: &&mut Unit<'a>| notation.figure(table.cell(unit.row, Role::Weight)).is_none_or(|bare| bare < 100.0);
    let bare_kg = named_unit.unwrap_or(if targets.iter().all(is_light) { 1000.0 } else { 1.0 });
    let (mut faults, mut incomplete) = (Vec::new(), Vec::new());
    let mut ranked: Vec<(Option<usize>, f64, &mut Unit)> = Vec::new();
    for unit in targets {
        let (port, cell) = (table.cell(unit.row, Role::Port), table.cell(unit.row, Role::Weight));
        let (call, weight) = (ports.iter().position(|known| is_same(known, port)), notation.weight(cell, bare_kg));
        if weight.is_none() && !is_blank(cell) {
            let error = table.error(
                unit.row,
                Role::Weight,
                format!("{} is not a weight.", quoted(cell)),
                "Correct it, or leave the row out.",
            );
            faults.push((unit.row.number(), error));
        } else if has_ports && call.is_none() || has_weights && weight.is_none() {
            incomplete.push(unit.row.number());
        }
        ranked.push((call, weight.unwrap_or(0.0), unit));
    }
    ranked.sort_by(|a, b| b.0.cmp(&a.0).then(b.1.total_cmp(&a.1)));
    for (order, alike) in (1..).zip(ranked.chunk_by_mut(|a, b| (a.0, a.1) == (b.0, b.1))) {
        alike.iter_mut().for_each(|(.., unit)| unit.order = Some(order));
    }
    let by_port = format!("the last port loads first (calling at {})", listed(&ports));
    let rule = match (ports.len() > 1, has_weights) {
        (true, true) => format!("{by_port}, and heavy before light"),
        (true, false) => by_port,
        (false, true) => "heavy loads before light".into(),
        (false, false) => "the vessel's containers load in any order, before the rest".into(),
    };
    log.guess(None, format!("The file has no load order, so one was derived: {rule}."));
    if !incomplete.is_empty() {
        log.guess(None, format!("With no port or no weight, these load last among their like: {}.", rows(&incomplete)));
    }
    log.view.ports = ports;
    Ok(faults)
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
        let cause = format!("The port column holds {} different names, past the limit of {MOST_PORTS}.", ports.len());
        return Err(needs(Setting::Columns, cause, "Say which column is the discharge port."));
    }
    let call = |port: &String| calls.iter().position(|call| is_same(call.trim(), port));
    ports.sort_by_key(|port| call(port).unwrap_or(usize::MAX));
    let unplaced: Vec<&String> = ports.iter().filter(|port| call(port).is_none()).collect();
    if ports.len() > 1 && !unplaced.is_empty() {
        let text =
            format!("In what order does the vessel call at {}? The load order is derived from it.", listed(&ports));
        let left_out =
            if calls.is_empty() { String::new() } else { format!(" The list given lacks {}.", listed(unplaced)) };
        log.ask(Setting::Ports, text + &left_out, ports.join(","));
    }
    Ok(ports)
}
