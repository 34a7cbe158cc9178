//! Finds the column that shares the containers to load among several vessels or voyages.

use std::collections::{HashMap, HashSet};

use super::details::holds_ports;
use super::{Finding, Unplaced, holds_a_state, is_known_otherwise};
use crate::files::Role;
use crate::files::import::grid::Row;
use crate::files::import::inventory::cargo::{SizeType, is_flagged};
use crate::files::import::inventory::moments::is_moment;
use crate::files::import::inventory::names::{key, words};
use crate::files::import::inventory::numbers::is_blank;
use crate::files::import::inventory::pick::is_same;
use crate::files::import::inventory::table::Inventory;
use crate::files::import::inventory::values::ColumnValues;
use crate::present::notes::Suspected;

/// No yard holds containers for more.
const MOST_CALLS: usize = 300;

/// `wanted` is the vessel or the voyage that the user has asked for.
pub(super) fn place(unplaced: &mut Unplaced, wanted: Option<&str>) {
    let table = &*unplaced.table;
    if table.has(Role::Voyage) {
        return place_wanted(unplaced, wanted);
    }
    let loading: Vec<Row> = match table.has(Role::Order) && unplaced.has_order {
        true => unplaced.rows.iter().copied().filter(|&row| table.has_order(row)).collect(),
        false => unplaced.rows.clone(),
    };
    let mut candidates: Vec<_> = unplaced
        .free
        .iter()
        .filter_map(|values| Some((Spelling::of(values)?, Sharing::of(table, &loading, values.column), values.column)))
        .collect();
    // Of two voyages, the one that brought the containers differs more from row to row.
    candidates.sort_by_key(|(spelling, sharing, _)| (*spelling, sharing.calls));
    let has_order = table.has(Role::Order) && unplaced.has_order;
    let mut has_voyage = false;
    for (spelling, sharing, column) in candidates {
        let is_explained = has_voyage || unplaced.table.has(Role::Voyage);
        let finding = match spelling {
            _ if !sharing.parts_a_vessel => None,
            Spelling::Voyage if is_explained => Some(Finding::May(Suspected::Calls)),
            _ if is_explained => None,
            Spelling::Voyage if !has_order || sharing.restarts => Some(Finding::Is(Role::Voyage)),
            Spelling::Voyage if !sharing.counts_once => Some(Finding::SeemsToBe(Role::Voyage)),
            Spelling::Voyage => Some(Finding::May(Suspected::Calls)),
            _ if sharing.restarts => Some(Finding::SeemsToBe(Role::Voyage)),
            _ if has_order || unplaced.table.has(Role::Vessel) => None,
            Spelling::Number if sharing.calls > 2 && sharing.calls * 3 <= loading.len() => {
                Some(Finding::SeemsToBe(Role::Voyage))
            }
            _ => (sharing.calls < loading.len()).then_some(Finding::May(Suspected::Calls)),
        };
        has_voyage |= spelling == Spelling::Voyage;
        let is_wanted = |values: &ColumnValues| values.column == column && holds(values, wanted);
        if let Some(finding) = finding.filter(|_| spelling == Spelling::Voyage || !unplaced.free.iter().any(is_wanted))
        {
            unplaced.settle(column, finding);
        }
    }
    place_wanted(unplaced, wanted);
    if has_voyage && unplaced.table.has(Role::Voyage) {
        unplaced
            .settle_first(|unplaced, values| names_the_vessels(unplaced, values).then_some(Finding::Is(Role::Vessel)));
    }
}

fn holds(values: &ColumnValues, wanted: Option<&str>) -> bool {
    wanted.is_some_and(|wanted| values.cells().any(|cell| is_same(cell, wanted)))
}

/// The column that has the name that was asked for is the vessels'.
fn place_wanted(unplaced: &mut Unplaced, wanted: Option<&str>) {
    unplaced.settle_first(|unplaced, values| {
        (unplaced.table.accepts(Role::Vessel) && holds(values, wanted)).then_some(Finding::Is(Role::Vessel))
    });
}

/// Names, with one for each voyage.
fn names_the_vessels(Unplaced { table, rows, .. }: &Unplaced, values: &ColumnValues) -> bool {
    let mut vessels: HashMap<&str, &str> = HashMap::new();
    let mut calls = rows.iter().map(|&row| (table.cell(row, Role::Voyage), row.cell(values.column)));
    table.accepts(Role::Vessel)
        && Spelling::of(values) == Some(Spelling::Name)
        && calls.all(|(voyage, vessel)| {
            is_blank(voyage) || !is_blank(vessel) && *vessels.entry(voyage).or_insert(vessel) == vessel
        })
}

/// How a column that might name calls is written. The more telling come first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Spelling {
    Voyage,
    /// Such as a database's key for the call.
    Number,
    Name,
}

impl Spelling {
    fn of(values: &ColumnValues) -> Option<Self> {
        const INBOUND: [&str; 9] = ["in", "ib", "inbound", "import", "imp", "arrival", "arr", "entrada", "llegada"];
        let name = key(values.name);
        let is_inbound = words(values.name).any(|word| INBOUND.contains(&key(word).as_str()))
            || name.starts_with("ib")
            || name.contains("进口");
        if values.counts.len() > MOST_CALLS || is_inbound || is_known_otherwise(values.name) {
            return None;
        }
        let is_number = |cell: &str| {
            let is_code = cell.bytes().all(|mark| mark.is_ascii_alphanumeric() || b"-_/".contains(&mark));
            is_code
                && (3..=20).contains(&cell.len())
                && cell.bytes().filter(u8::is_ascii_digit).count() > 1
                && !is_moment(cell)
        };
        let are_measures =
            values.mostly(80, |cell| cell.ends_with('0') || SizeType::of(cell).is_some_and(|size| size.is_known));
        let is_name =
            |cell: &str| is_flagged(cell) && cell.len() <= 40 && cell.chars().filter(|c| c.is_alphabetic()).count() > 3;
        if values.mostly(80, is_voyage) {
            Some(Self::Voyage)
        } else if values.mostly(90, is_number) {
            (!are_measures).then_some(Self::Number)
        } else {
            (values.mostly(90, is_name) && !are_measures && !holds_ports(values, false) && !holds_a_state(values))
                .then_some(Self::Name)
        }
    }
}

/// A number and a bound, as in `07E`, `079FM`, `V.2401W` or `ALPHA 001N`.
pub(super) fn is_voyage(cell: &str) -> bool {
    const UNITS: [&str; 8] = ["KG", "T", "MT", "LB", "M", "CM", "MM", "FT"];
    let number = cell.trim_end_matches(|c: char| c.is_ascii_uppercase());
    let (before, bound) = (number.trim_end_matches(|c: char| c.is_ascii_digit()), &cell[number.len()..]);
    let is_numbered = match number.len() - before.len() {
        2 => ["N", "S", "E", "W"].contains(&bound) && SizeType::of(cell).is_none_or(|size| !size.is_known),
        3..=5 => (1..=2).contains(&bound.len()) && !UNITS.contains(&bound),
        _ => false,
    };
    is_numbered && before.bytes().filter(u8::is_ascii_digit).count() < 2
}

/// How a column's values would share out the containers that load.
struct Sharing {
    /// Its different values, counted for each vessel.
    calls: usize,
    parts_a_vessel: bool,
    /// Each value has its own count of load orders, so that no one ship can have them all.
    restarts: bool,
    /// The load orders are numbers, and no two rows have the same.
    counts_once: bool,
}

impl Sharing {
    fn of<'a>(table: &Inventory<'a>, loading: &[Row<'a>], column: usize) -> Self {
        let (vessel, order) = (|row| table.cell(row, Role::Vessel), |row| table.cell(row, Role::Order));
        // Where nothing else says which containers load, one with no voyage does not.
        let blank_counts = !table.has(Role::Vessel) && !loading.iter().any(|&row| table.has_order(row));
        let rows = || loading.iter().copied().filter(|row| blank_counts || !is_blank(row.cell(column)));
        let count = |of: &dyn Fn(Row<'a>) -> [&'a str; 3]| rows().map(of).collect::<HashSet<_>>().len();
        let (vessels, calls) = (count(&|row| [vessel(row), "", ""]), count(&|row| [vessel(row), row.cell(column), ""]));
        let (orders, own_orders) =
            (count(&|row| [vessel(row), "", order(row)]), count(&|row| [vessel(row), row.cell(column), order(row)]));
        let (all, is_numbered) = (rows().count(), rows().all(|row| table.has_order(row) && !is_moment(order(row))));
        let firsts = rows().filter(|&row| order(row).parse() == Ok(1)).count();
        Self {
            calls,
            parts_a_vessel: calls > vessels,
            restarts: is_numbered
                && own_orders == all
                && orders > 1
                && calls * 2 <= all
                && (firsts > vessels || orders * 3 <= all * 2),
            counts_once: is_numbered && orders == all,
        }
    }
}
