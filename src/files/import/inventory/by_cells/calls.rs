//! Finds the column that shares the containers to load among several vessels or voyages.

use std::collections::{HashMap, HashSet};

use super::details::holds_ports;
use super::{Finding, Unplaced, holds_a_state, is_known_otherwise};
use crate::files::Role;
use crate::files::import::grid::Row;
use crate::files::import::inventory::cargo::{SizeType, is_flagged, is_type_anywhere};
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
    let is_named = unplaced.table.has(Role::Voyage);
    if !is_named {
        place_voyages(unplaced, wanted);
    }
    unplaced.settle_first(|unplaced, values| {
        (unplaced.table.accepts(Role::Vessel) && holds(values, wanted)).then_some(Finding::Is(Role::Vessel))
    });
    if !is_named && unplaced.table.has(Role::Voyage) {
        unplaced
            .settle_first(|unplaced, values| names_the_vessels(unplaced, values).then_some(Finding::Is(Role::Vessel)));
    }
}

fn place_voyages(unplaced: &mut Unplaced, wanted: Option<&str>) {
    let table = &*unplaced.table;
    let has_order = table.has(Role::Order) && unplaced.has_order;
    let loading: Vec<Row> = unplaced.rows.iter().copied().filter(|&row| !has_order || table.has_order(row)).collect();
    // The column that has the name that was asked for needs no question.
    let spelt = unplaced.free.iter().filter_map(|values| Some((Spelling::of(values)?, values)));
    let spelt = spelt.filter(|&(spelling, values)| spelling == Spelling::Voyage || !holds(values, wanted));
    let mut candidates: Vec<_> = spelt
        .map(|(spelling, values)| (spelling, Sharing::of(table, &loading, values.column), values.column))
        .collect();
    // Of two voyages, the one that brought the containers differs more from row to row.
    candidates.sort_by_key(|(spelling, sharing, _)| (*spelling, sharing.calls));
    let mut is_found = false;
    for (spelling, sharing, column) in candidates {
        let finding = match is_found {
            _ if sharing.calls <= sharing.vessels => None,
            true => (spelling == Spelling::Voyage).then_some(Finding::May(Suspected::Calls)),
            false => finding(spelling, &sharing, has_order, unplaced.table.has(Role::Vessel)),
        };
        finding.into_iter().for_each(|finding| unplaced.settle(column, finding));
        is_found |= spelling == Spelling::Voyage || unplaced.table.has(Role::Voyage);
    }
}

/// For a column that would part some vessel's containers.
fn finding(spelling: Spelling, sharing: &Sharing, has_order: bool, has_vessels: bool) -> Option<Finding> {
    let (sure, likely, possible) =
        (Finding::Is(Role::Voyage), Finding::SeemsToBe(Role::Voyage), Finding::May(Suspected::Calls));
    // A vessel calls a few times, and has many bookings.
    let are_few = sharing.calls * 2 <= sharing.rows && (!has_vessels || sharing.calls <= 3 * sharing.vessels);
    match spelling {
        Spelling::Voyage if !has_order || sharing.restarts => Some(sure),
        Spelling::Voyage => Some(if sharing.counts_once { possible } else { likely }),
        _ if sharing.restarts => Some(likely),
        _ if sharing.counts_once || !are_few => None,
        Spelling::Key if has_vessels => {
            Some(if sharing.vessels > 1 && sharing.calls == sharing.values { likely } else { possible })
        }
        Spelling::Key if !has_order && sharing.calls > 2 && sharing.calls * 3 <= sharing.rows => Some(likely),
        Spelling::Key => Some(possible),
        Spelling::Name => (!has_order && !has_vessels).then_some(possible),
        Spelling::Other => None,
    }
}

fn holds(values: &ColumnValues, wanted: Option<&str>) -> bool {
    wanted.is_some_and(|wanted| values.cells().any(|cell| is_same(cell, wanted)))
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
    Key,
    Name,
    /// Such as the date of sailing.
    Other,
}

impl Spelling {
    fn of(values: &ColumnValues) -> Option<Self> {
        const INBOUND: [&str; 9] = ["in", "ib", "inbound", "import", "imp", "arrival", "arr", "entrada", "llegada"];
        let name = key(values.name);
        let is_inbound = words(values.name).any(|word| INBOUND.contains(&key(word).as_str()))
            || name.starts_with("ib")
            || name.contains("进口");
        if values.counts.len() > MOST_CALLS || is_inbound || is_known_otherwise(values.name) || holds_a_state(values) {
            return None;
        }
        let is_key = |cell: &str| {
            let is_code = cell.bytes().all(|mark| mark.is_ascii_alphanumeric() || b"-_/.".contains(&mark));
            let is_measure =
                cell.parse::<f64>().is_ok() && (cell.contains('.') || cell.ends_with("00")) || is_type_anywhere(cell);
            is_code
                && (3..=20).contains(&cell.len())
                && cell.bytes().filter(u8::is_ascii_digit).count() > 1
                && !is_measure
                && !is_moment(cell)
        };
        let is_name = |cell: &str| {
            is_flagged(cell)
                && cell.len() <= 40
                && cell.chars().filter(|c| c.is_alphabetic()).count() > 3
                && !is_type_anywhere(cell)
        };
        Some(if values.mostly(80, is_voyage) {
            Self::Voyage
        } else if values.mostly(70, is_key) {
            Self::Key
        } else if values.mostly(90, is_name) && !holds_ports(values, false) {
            Self::Name
        } else {
            Self::Other
        })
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
    rows: usize,
    /// At least 1, with no column of them.
    vessels: usize,
    values: usize,
    /// Its different values, counted for each vessel.
    calls: usize,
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
            rows: all,
            vessels,
            values: count(&|row| ["", row.cell(column), ""]),
            calls,
            restarts: is_numbered
                && own_orders == all
                && orders > 1
                && calls * 2 <= all
                && (firsts > vessels || orders * 3 <= all * 2),
            counts_once: is_numbered && orders == all,
        }
    }
}
