//! Places the columns whose names are not known by what their cells hold, and asks about those that it cannot place.

mod blocks;
mod calls;
mod comparing;
mod details;
mod special;
mod unused;

use super::cargo::CargoColumns;
use super::description::is_empty;
use super::names::{key, role_of, words};
use super::settings::is_setting;
use super::table::Inventory;
use super::values::{ColumnValues, container_rows};
use crate::files::import::grid::Row;
use crate::files::import::log::Log;
use crate::files::{Choices, Role, Setting};
use crate::present::notes::{ColumnNote, Query, Suspected};

/// What a table is read for.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum TableUse {
    Inventory,
    /// The load list says which containers load, and when.
    InventoryWithList,
    LoadList,
}

pub(super) fn place_columns(table: &mut Inventory, purpose: TableUse, choices: &Choices, log: &mut Log) {
    if table.is_own_export() || purpose == TableUse::LoadList && table.names.contains(&"load_order") {
        comparing::place_own(table);
    }
    let rows = container_rows(table);
    let is_free = |&column: &usize| table.role_at(column).is_none() && !is_setting(table.names[column]);
    let mut free = ColumnValues::of_columns(table, &rows, (0..table.names.len()).filter(is_free));
    free.retain(|values| !values.counts.is_empty());
    let has_order =
        purpose != TableUse::Inventory || table.column(Role::Order).is_some_and(|column| table.filled(column) > 0);
    let cargo = CargoColumns::of(table);
    let mut unplaced = Unplaced { table, log, rows, free, cargo, passed_over: Vec::new(), has_order };
    if !unplaced.table.is_own_export() {
        special::place(&mut unplaced);
        if !has_order {
            details::place(&mut unplaced);
        }
        if purpose != TableUse::LoadList {
            blocks::place(&mut unplaced);
        }
        if purpose != TableUse::InventoryWithList {
            calls::place(&mut unplaced, choices.vessel.as_deref());
        }
    }
    unused::doubt(&mut unplaced, purpose);
    comparing::place(&mut unplaced);
    if purpose != TableUse::InventoryWithList {
        comparing::place_planned_times(&mut unplaced);
    }
    unused::report(unplaced, purpose);
}

/// What a column's cells show.
#[derive(Clone, Copy, PartialEq)]
enum Finding {
    /// It is read so, and the user is told.
    Is(Role),
    /// It is read so for now, and the user is asked.
    SeemsToBe(Role),
    /// It is not used, and the user is warned.
    May(Suspected),
}

/// A table, with the columns that have no role and no note yet.
struct Unplaced<'t, 'a> {
    table: &'t mut Inventory<'a>,
    log: &'t mut Log,
    /// Those that hold a container.
    rows: Vec<Row<'a>>,
    free: Vec<ColumnValues<'a>>,
    /// What the columns that have a role say of the cargo.
    cargo: CargoColumns<'a>,
    /// In doubt, as the profile says that they were before.
    passed_over: Vec<usize>,
    has_order: bool,
}

impl<'a> Unplaced<'_, 'a> {
    /// Acts on what was found of a free column. A role that the user has ruled out is only warned of.
    fn settle(&mut self, column: usize, finding: Finding) {
        let Some(at) = self.free.iter().position(|values| values.column == column) else { return };
        let cells = self.free.remove(at).shown(self.table);
        self.table.doubted.push(column);
        let note = match finding {
            Finding::Is(role) | Finding::SeemsToBe(role) if !self.table.accepts(role) => {
                ColumnNote::Doubted(cells, Suspected::of(role))
            }
            Finding::Is(role) => {
                self.table.add(role, column);
                ColumnNote::TakenByCells(cells, role)
            }
            Finding::SeemsToBe(role) => {
                self.table.add(role, column);
                let named = |column| format!("{}={}", role.name(), self.table.title(column).in_flags());
                let suggestion = self.table.columns_of(role).map(named).collect::<Vec<_>>().join(",");
                return self.log.ask(Setting::Columns, Query::Column(cells, role), suggestion);
            }
            Finding::May(_) if self.table.seen_before.contains(&column) => return self.passed_over.push(column),
            Finding::May(suspected) => ColumnNote::Doubted(cells, suspected),
        };
        self.log.guess(Some(Setting::Columns), note);
    }

    /// Gives the role to the first free column that fits, with no note.
    fn take(&mut self, role: Role, fits: impl Fn(&ColumnValues<'a>) -> bool) -> Option<usize> {
        let at = self.free.iter().position(|values| self.table.accepts(role) && fits(values))?;
        let column = self.free.remove(at).column;
        self.table.add(role, column);
        Some(column)
    }

    /// Settles the first free column of which something is found.
    fn settle_first(&mut self, find: impl Fn(&Self, &ColumnValues<'a>) -> Option<Finding>) {
        if let Some((column, finding)) = self.free.iter().find_map(|values| Some((values.column, find(self, values)?)))
        {
            self.settle(column, finding);
        }
    }

    /// Each column is judged after those before it are settled.
    fn settle_each(&mut self, find: impl Fn(&Self, &ColumnValues<'a>) -> Option<Finding>) {
        let mut at = 0;
        while let Some(values) = self.free.get(at) {
            match find(self, values) {
                Some(finding) => self.settle(values.column, finding),
                None => at += 1,
            }
        }
    }
}

/// Whether the name says what the column is, and that is nothing that a plan rests on.
fn is_known_otherwise(name: &str) -> bool {
    const WORDS: &str = "line operator opr owner shipper consignee customer client agent forwarder booking seal tare tara \
        payload grade height cube empty full laden frght freight vgm pol origin service year days dwell price fee charge cost amount \
        teu weight wt hgt hc soc qty quantity packages pkgs pieces rehandles moves hs zip postcode lane berth hatch deck rtg \
        che group mode truck trucker haulier user clerk eta etd prev previous \
        linea naviera cliente reserva precinto 箱主 持箱人 船公司 提单号 铅封号 空重 皮重";
    let is_listed = |word: &str| WORDS.split_whitespace().any(|known| known == word);
    let is_over = key(name).starts_with("over");
    match role_of(name) {
        Some((role, _)) if role.marks_special_cargo() => false,
        Some((_, fit)) if !fit.is_loose => true,
        _ => !is_over && words(name).map(key).any(|word| is_listed(&word)),
    }
}

/// Whether the cells say full or empty, or import or export. Most exports have such a column.
fn holds_a_state(values: &ColumnValues) -> bool {
    const FLOWS: &str = "i e x t s im ex ts imp exp import export imprt exprt trshp strge thrgh transship transshipment \
        transhipment storage through transit 进口 出口 中转";
    let is_a_flow = |cell| FLOWS.split_whitespace().any(|flow| flow == key(cell));
    (values.cells().all(|cell| is_empty(cell).is_some()) || values.cells().all(is_a_flow)) && values.counts.len() > 1
}
