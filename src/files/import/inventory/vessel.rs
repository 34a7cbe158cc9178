//! Decides which vessel is being loaded, and which rows are its.

use std::borrow::Cow;
use std::collections::HashMap;

use super::names::{holds_any, key};
use super::numbers::is_blank;
use super::pick::{self, Picker, is_same};
use super::table::Inventory;
use crate::files::import::grid::Row;
use crate::files::import::log::Log;
use crate::files::{Fault, Role};
use crate::present::notes::{OrderNote, Pickable, RowNumbers};

/// Imports and storage leave by land, and the column of carriers says so in the place of a vessel.
fn is_land_carrier(name: &str) -> bool {
    const NAMES: [&str; 12] = [
        "truck",
        "trk",
        "lorry",
        "road",
        "gate",
        "rail",
        "train",
        "carrier",
        "camion",
        "tren",
        "ferrocarril",
        "terrestre",
    ];
    let name = key(name);
    NAMES.contains(&name.trim_start_matches("gen").trim_end_matches('s'))
        || holds_any(&name, "卡车 集卡 拖车 火车 铁路 陆运 卡車")
}

/// The vessel of each row. Empty where it names none.
pub(super) struct Vessels<'a> {
    /// Each cell of the column once, with whether it is a vessel and whether that calls twice.
    known: HashMap<&'a str, VesselCell<'a>>,
}

struct VesselCell<'a> {
    is_vessel: bool,
    voyage: &'a str,
    calls_twice: bool,
}

impl<'a> Vessels<'a> {
    pub fn of(table: &Inventory<'a>) -> Self {
        let mut known = HashMap::new();
        for (name, voyage) in table.rows.iter().map(|&row| cells(table, row)) {
            let entry = known.entry(name).or_insert_with(|| VesselCell {
                is_vessel: !is_blank(name) && !is_land_carrier(name),
                voyage,
                calls_twice: false,
            });
            if entry.voyage.is_empty() {
                entry.voyage = voyage;
            }
            entry.calls_twice |= !voyage.is_empty() && !is_same(entry.voyage, voyage);
        }
        Self { known }
    }

    /// A vessel that calls twice is told apart by its voyage.
    pub fn name(&self, table: &Inventory<'a>, row: Row<'a>) -> Cow<'a, str> {
        let (name, voyage) = cells(table, row);
        match self.known.get(name).filter(|cell| cell.is_vessel) {
            None => "".into(),
            Some(cell) if cell.calls_twice && !voyage.is_empty() => format!("{name} {voyage}").into(),
            Some(_) => name.into(),
        }
    }

    /// The one vessel that every row names, if there is such.
    pub fn only(&self) -> Option<&'a str> {
        let (&first, _) = self.known.iter().min_by_key(|(name, _)| **name)?;
        self.known
            .iter()
            .all(|(name, cell)| cell.is_vessel && !cell.calls_twice && is_same(name, first))
            .then_some(first)
    }

    /// For each of these rows, whether it is the chosen vessel's.
    pub fn choose(
        &self,
        table: &Inventory<'a>,
        scope: &[Row<'a>],
        wanted: Option<&str>,
        log: &mut Log,
    ) -> Result<Vec<bool>, Fault> {
        let has_order = |row: Row<'a>| !matches!(table.cell(row, Role::Order), cell if is_blank(cell) || cell == "0");
        let tally = |rows: &[Row<'a>], only_ordered: bool| {
            let rows = rows.iter().filter(|&&row| !only_ordered || has_order(row));
            pick::tally(rows.map(|&row| self.name(table, row)).filter(|name| !name.is_empty()))
        };
        // The vessel may have nothing in this block, and still be the one that the file is about.
        let ordered =
            Some(tally(scope, true)).filter(|own| !own.is_empty()).unwrap_or_else(|| tally(&table.rows, true));
        let all = tally(if wanted.is_some() || !ordered.is_empty() { &table.rows } else { scope }, false);
        if all.is_empty() {
            if wanted.is_some() {
                log.note(OrderNote::NoVessels);
            }
            let has_carriers = self.known.keys().any(|name| !is_blank(name));
            return Ok(scope.iter().map(|&row| !has_carriers || has_order(row)).collect());
        }
        let suggestion = pick::commonest(if ordered.is_empty() { &all } else { &ordered });
        // Where one vessel alone has a load order, that is the one being loaded.
        let wanted = wanted.or((ordered.len() == 1).then_some(suggestion.as_str()));
        log.view.vessels = Picker { what: Pickable::Vessel, all }.pick(wanted, &suggestion, log)?;
        let chosen = log.view.vessels.chosen.clone();
        if self.only().is_none() {
            log.note(OrderNote::Vessel(chosen.clone()));
        }
        let takes_unnamed = ordered.iter().all(|(name, _)| is_same(name, &chosen));
        let is_unnamed = |row: Row<'a>| self.name(table, row).is_empty() && has_order(row);
        let unclaimed: Vec<u32> =
            scope.iter().filter(|&&row| !takes_unnamed && is_unnamed(row)).map(|row| row.number()).collect();
        if !unclaimed.is_empty() {
            log.guess(None, OrderNote::OrderWithNoVessel(RowNumbers::of(unclaimed)));
        }
        Ok(scope
            .iter()
            .map(|&row| is_same(&self.name(table, row), &chosen) || takes_unnamed && is_unnamed(row))
            .collect())
    }
}

/// The vessel and the voyage. With no column of vessels, the voyage stands for both.
fn cells<'a>(table: &Inventory<'a>, row: Row<'a>) -> (&'a str, &'a str) {
    let voyage = Some(table.cell(row, Role::Voyage)).filter(|cell| !is_blank(cell)).unwrap_or("");
    if table.has(Role::Vessel) { (table.cell(row, Role::Vessel), voyage) } else { (voyage, "") }
}

/// The column that tells imports from exports. An import may name the vessel that brought it.
pub(super) fn category_column(table: &Inventory) -> Option<usize> {
    let is_category =
        |cell: &&str| is_import(cell) || holds_any(&key(cell), "exp trans trsh stor strg empty thr 出口 中转 空");
    table.free_columns().into_iter().find(|&column| {
        let cells = table.sample(column);
        cells.iter().any(|cell| is_import(cell)) && cells.iter().all(is_category)
    })
}

pub(super) fn is_import(cell: &str) -> bool {
    ["import", "imprt", "imp", "importacion", "进口", "進口"].contains(&key(cell).as_str())
}
