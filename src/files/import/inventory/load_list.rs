//! A second table that gives the load order, joined to the yard by container number.

use std::cmp::Reverse;
use std::collections::hash_map::Entry;
use std::collections::{HashMap, HashSet};

use super::columns::{assign_by_choice_and_name, gives_positions};
use super::columns_by_content::bears_out;
use super::header::header_strength;
use super::names::key;
use super::numbers::{is_blank, narrow};
use super::order_column::{self, OrderColumn, WrittenOrder};
use super::pick::{self, is_same};
use super::remarks;
use super::sheet::corrected;
use super::slots::Unit;
use super::table::Inventory;
use super::vessel::Vessels;
use crate::files::import::grid::{Grid, Row};
use crate::files::import::log::{Log, needs};
use crate::files::{Choices, Fault, InputError, Opened, Role, Setting};
use crate::present::notes::{FileFault, ListNote, RowFault, Shortlist, TableFault};

struct ListedContainer {
    id: String,
    row: u32,
    order: u32,
    quay_crane: Option<String>,
}

pub(in crate::files::import) struct LoadList {
    /// By number, without spaces or letter case.
    containers: HashMap<String, ListedContainer>,
    /// No column gives the order.
    pub is_in_order_of_rows: bool,
}

/// More is more like a load list.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(in crate::files::import) struct ListLikeness {
    has_ids: bool,
    lacks_positions: bool,
    has_order: bool,
    shortness: Reverse<usize>,
    /// By a column's name or by its cells.
    could_give_order: bool,
}

impl ListLikeness {
    pub fn of(sheets: &[Grid]) -> Self {
        let choices = Choices::default();
        let likeness = |sheet| {
            let mut table = Inventory::new(sheet, &choices).ok()?;
            assign_by_choice_and_name(&mut table, &[], &mut Log::default()).ok()?;
            // A ship's own bay, row and tier are no place in the yard.
            let in_yard = |role| table.column(role).is_some_and(|column| bears_out(&table, column, role));
            let has_positions = gives_positions(&table) && (in_yard(Role::Position) || in_yard(Role::Tier));
            let has_order = table.has(Role::Order);
            order_column::find_in_load_list(&mut table, &mut Log::default());
            Some(Self {
                has_ids: table.has(Role::Container),
                lacks_positions: !has_positions,
                has_order,
                shortness: Reverse(table.rows.len()),
                could_give_order: table.has(Role::Order),
            })
        };
        likeliest_sheet(sheets).and_then(likeness).unwrap_or_default()
    }

    /// A crane work plan is such a list, whatever its column of times is called.
    pub fn could_be_a_list(self) -> bool {
        self.has_ids && self.could_give_order && self.lacks_positions
    }

    pub fn is_only_a_list(self) -> bool {
        self.has_ids && self.has_order && self.lacks_positions
    }
}

fn likeliest_sheet(sheets: &[Grid]) -> Option<&Grid> {
    sheets.iter().rev().max_by_key(|sheet| (header_strength(sheet), sheet.rows().len()))
}

fn plain(id: &str) -> String {
    key(&narrow(id))
}

impl LoadList {
    pub fn read(sheets: &[Grid], choices: &Choices, log: &mut Log) -> Result<Self, Fault> {
        let sheet = likeliest_sheet(sheets).ok_or_else(|| InputError::new(FileFault::NoSheets))?;
        if sheets.iter().filter(|sheet| sheet.rows().len() > 0).count() > 1 {
            log.note(ListNote::SheetRead { name: sheet.name.clone() });
        }
        let mended = corrected(sheet, choices, true, log)?;
        let mut table = Inventory::new(mended.as_ref().unwrap_or(sheet), &Choices::default())?;
        let found = assign_by_choice_and_name(&mut table, &choices.list_columns, log);
        Role::NAMES
            .iter()
            .filter(|(role, ..)| !Role::IN_LOAD_LIST.contains(role))
            .for_each(|&(role, ..)| table.set(role, None));
        if choices.list_columns.iter().all(|&(role, _)| role != Role::Order) {
            order_column::find_in_load_list(&mut table, log);
            order_column::look_past_queues(&mut table, log);
        }
        table.show(&mut log.view);
        found?;
        if !table.has(Role::Container) {
            return Err(needs(Setting::Columns, TableFault::NoContainerNumbers(table.titles())));
        }
        remarks::sift_load_list(&mut table)?;
        let vessels = Vessels::of(&table);
        // A list for one vessel may spell it otherwise than the yard does.
        let wanted = choices.vessel.as_deref().filter(|_| table.has(Role::Vessel) && vessels.only().is_none());
        let aboard = vessels.choose(&table, &table.rows, wanted, log)?;
        let rows: Vec<Row> =
            table.rows.iter().zip(aboard).filter_map(|(&row, is_aboard)| is_aboard.then_some(row)).collect();
        Ok(Self::of_rows(&table, &rows, choices, log))
    }

    fn of_rows<'a>(table: &Inventory<'a>, rows: &[Row<'a>], choices: &Choices, log: &mut Log) -> Self {
        let is_in_order_of_rows = !table.has(Role::Order);
        if is_in_order_of_rows {
            log.guess(Some(Setting::Columns), ListNote::InOrderOfRows);
        }
        let column = OrderColumn::of(table, rows, choices.zero_loads_first, log);
        let (mut containers, mut read) = (HashMap::<String, ListedContainer>::new(), Vec::new());
        for (place, &row) in (1..).zip(rows) {
            let written = if is_in_order_of_rows { Ok(WrittenOrder::Order(place)) } else { column.read(table, row) };
            let Ok(written) = written.map_err(|fault| log.faulty_row(row.number(), fault)) else { continue };
            read.push(written);
            let Some(order) = written.order() else { continue };
            let id = table.cell(row, Role::Container);
            let quay_crane = Some(table.cell(row, Role::QuayCrane)).filter(|crane| !is_blank(crane)).map(String::from);
            match containers.entry(plain(id)) {
                Entry::Vacant(free) => {
                    _ = free.insert(ListedContainer { id: id.into(), row: row.number(), order, quay_crane })
                }
                Entry::Occupied(first) if first.get().order != order => {
                    let cause = RowFault::TwoOrders { id: id.into(), first_row: first.get().row };
                    log.faulty_row(row.number(), table.error(row, Role::Container, cause));
                }
                Entry::Occupied(_) => {}
            }
        }
        column.report_zeros(table, &read, log);
        Self { containers, is_in_order_of_rows }
    }

    pub(super) fn has(&self, id: &str) -> bool {
        self.containers.contains_key(&plain(id))
    }

    /// Gives the units their orders, and reports what is in one file and not in the other, in any block.
    pub(super) fn join<'a>(
        &'a self,
        table: &Inventory<'a>,
        vessels: &Vessels<'a>,
        units: &mut [&mut Unit<'a>],
        log: &mut Log,
    ) -> Result<(), Fault> {
        let id = |row| table.cell(row, Role::Container);
        self.report_absent(table.rows.iter().map(|&row| id(row)), log)?;
        for unit in units {
            let listed = self.containers.get(&plain(id(unit.row)));
            unit.order = listed.map(|listed| listed.order);
            unit.quay_crane = listed.and_then(|listed| listed.quay_crane.as_deref());
        }
        let (joined, others): (Vec<Row>, Vec<Row>) = table.rows.iter().partition(|&&row| self.has(id(row)));
        let vessel = pick::commonest(&pick::tally(joined.iter().map(|&row| vessels.name(table, row))));
        let missed: Vec<&str> = others
            .iter()
            .filter(|&&row| !vessel.is_empty() && is_same(&vessels.name(table, row), &vessel))
            .map(|&row| id(row))
            .collect();
        if !missed.is_empty() {
            log.guess(None, ListNote::VesselsNotListed { vessel, ids: Shortlist::of(missed) });
        } else if !others.is_empty() {
            let examples = Shortlist::of(others.iter().take(3).map(|&row| id(row)));
            log.warn(ListNote::OthersNotListed { count: others.len(), examples });
        }
        if table.has(Role::Order) {
            log.note(ListNote::ReplacesOrder);
        }
        Ok(())
    }

    /// As [`LoadList::join`], for the blocks of a JSON file.
    pub fn apply_to(&self, blocks: &mut [Opened], log: &mut Log) -> Result<(), Fault> {
        let containers = blocks.iter().flat_map(|opened| opened.block.containers());
        self.report_absent(containers.filter_map(|container| container.id.as_deref()), log)?;
        for opened in &mut *blocks {
            opened.plan = None;
            opened.block.guesswork.load_order = self.is_in_order_of_rows;
        }
        let mut dropped = Vec::new();
        for bay in blocks.iter_mut().flat_map(|opened| &mut opened.block.bays) {
            let Some(layout) = bay.layout_mut() else { continue };
            for container in layout.stacks.iter_mut().flat_map(|stack| &mut stack.containers) {
                let listed = container.id.as_deref().and_then(|id| self.containers.get(&plain(id)));
                if listed.is_none() && container.is_target() {
                    dropped.push(container.id.clone().unwrap_or_else(|| container.name()));
                }
                container.order = listed.map(|listed| listed.order);
                container.quay_crane = listed.and_then(|listed| listed.quay_crane.as_deref()).map(Box::from);
            }
        }
        if !dropped.is_empty() {
            log.guess(None, ListNote::TargetsNotListed { ids: Shortlist::of(dropped) });
        }
        Ok(())
    }

    fn report_absent<'a>(&self, in_yard: impl Iterator<Item = &'a str>, log: &mut Log) -> Result<(), Fault> {
        let in_yard: HashSet<String> = in_yard.map(plain).collect();
        let mut absent: Vec<&ListedContainer> =
            self.containers.iter().filter(|(id, _)| !in_yard.contains(*id)).map(|(_, listed)| listed).collect();
        absent.sort_by_key(|listed| listed.row);
        let all = self.containers.len();
        if all == 0 && log.has_faults() {
            return Ok(());
        }
        if absent.len() == all {
            return Err(needs(Setting::Columns, TableFault::NothingJoined { listed: all }));
        }
        log.note(ListNote::Joined { count: all - absent.len() });
        if !absent.is_empty() {
            log.guess(None, ListNote::NotInYard { ids: Shortlist::of(absent.iter().map(|listed| &listed.id)) });
        }
        Ok(())
    }
}
