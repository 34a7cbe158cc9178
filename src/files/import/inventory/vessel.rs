//! Decides which vessel is being loaded, and which rows are its.

use std::collections::{HashMap, HashSet};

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

/// The call that each row is for.
pub(super) struct Vessels<'a> {
    /// By a row's vessel and voyage, as it spells them. Rows that name no vessel have an empty name.
    calls: HashMap<(&'a str, &'a str), ShipCall>,
}

#[derive(Default)]
struct ShipCall {
    vessel: String,
    voyage: String,
    /// The vessel's, with the voyage if it calls twice.
    name: String,
}

impl<'a> Vessels<'a> {
    pub fn of(table: &Inventory<'a>) -> Self {
        let mut seen = HashSet::new();
        let pairs: Vec<_> = table.rows.iter().map(|&row| cells(table, row)).filter(|&pair| seen.insert(pair)).collect();
        let spellings = pick::spellings(pairs.iter().flat_map(|&(vessel, voyage)| [vessel, voyage]));
        let mut voyages: HashMap<&str, HashSet<&str>> = HashMap::new();
        for (vessel, voyage) in pairs.iter().filter(|(_, voyage)| !voyage.is_empty()) {
            voyages.entry(&spellings[vessel]).or_default().insert(&spellings[voyage]);
        }
        let call = |(vessel, voyage): (&str, &str)| {
            if is_blank(vessel) || is_land_carrier(vessel) {
                return ShipCall::default();
            }
            let (vessel, voyage) = (spellings[vessel].clone(), spellings[voyage].clone());
            let name = match voyages.get(vessel.as_str()).is_some_and(|voyages| voyages.len() > 1) {
                true => format!("{vessel} {}", if voyage.is_empty() { "(no voyage)" } else { &voyage }),
                false => vessel.clone(),
            };
            ShipCall { vessel, voyage, name }
        };
        Self { calls: pairs.iter().map(|&pair| (pair, call(pair))).collect() }
    }

    /// Empty where the row names none.
    pub fn name(&self, table: &Inventory<'a>, row: Row<'a>) -> &str {
        self.calls.get(&cells(table, row)).map_or("", |call| &call.name)
    }

    fn names(&self) -> HashSet<&str> {
        self.calls.values().map(|call| call.name.as_str()).collect()
    }

    /// Whether every row names the same call.
    pub fn is_only_one(&self) -> bool {
        matches!(Vec::from_iter(self.names())[..], [name] if !name.is_empty())
    }

    pub fn are_several(&self) -> bool {
        self.names().iter().filter(|name| !name.is_empty()).count() > 1
    }

    /// The calls that go by this vessel or voyage, unless one has just that name.
    fn narrowed(&self, all: &[(String, usize)], wanted: &str) -> Vec<(String, usize)> {
        let fitting = self.calls.values().filter(|call| is_same(&call.vessel, wanted) || is_same(&call.voyage, wanted));
        let names: HashSet<&String> = fitting.map(|call| &call.name).collect();
        let is_exact = all.iter().any(|(name, _)| is_same(name, wanted));
        all.iter().filter(|(name, _)| !is_exact && names.contains(name)).cloned().collect()
    }

    /// For each of these rows, whether it is the chosen vessel's.
    pub fn choose(
        &self,
        table: &Inventory<'a>,
        scope: &[Row<'a>],
        wanted: Option<&str>,
        log: &mut Log,
    ) -> Result<Vec<bool>, Fault> {
        let has_order = |row: Row<'a>| table.has_order(row);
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
            let has_carriers = self.calls.keys().any(|(name, _)| !is_blank(name));
            return Ok(scope.iter().map(|&row| !has_carriers || has_order(row)).collect());
        }
        let voyages = wanted.map(|wanted| self.narrowed(&all, wanted)).unwrap_or_default();
        let (what, among, wanted) =
            if voyages.is_empty() { (Pickable::Vessel, all, wanted) } else { (Pickable::Voyage, voyages, None) };
        let loading: Vec<_> =
            ordered.iter().filter(|(name, _)| among.iter().any(|(known, _)| known == name)).cloned().collect();
        let suggestion = pick::commonest(if loading.is_empty() { &among } else { &loading });
        // Where one vessel alone has a load order, that is the one being loaded.
        let wanted = wanted.or((loading.len() == 1).then_some(suggestion.as_str()));
        log.view.vessels = Picker { what, all: among }.pick(wanted, &suggestion, log)?;
        let chosen = log.view.vessels.chosen.clone();
        if !self.is_only_one() {
            log.note(OrderNote::Vessel(chosen.clone()));
        }
        let takes_unnamed = ordered.iter().all(|(name, _)| is_same(name, &chosen));
        let is_unnamed = |row: Row<'a>| self.name(table, row).is_empty() && has_order(row);
        let unclaimed: Vec<u32> =
            scope.iter().filter(|&&row| !takes_unnamed && is_unnamed(row)).map(|row| row.number()).collect();
        if !unclaimed.is_empty() {
            log.guess(None, OrderNote::OrderWithNoVessel(RowNumbers::of(unclaimed)));
        }
        Ok(scope.iter().map(|&row| self.name(table, row) == chosen || takes_unnamed && is_unnamed(row)).collect())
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
