//! A second table that gives the load order, joined to the yard by container number.

use std::collections::hash_map::Entry;
use std::collections::{HashMap, HashSet};

use super::by_cells::{self, TableUse};
use super::cargo::{Cargo, CargoColumns, is_flagged, is_yes};
use super::columns::assign_by_choice_and_name;
use super::description::{DescribingColumns, Detail};
use super::header::header_strength;
use super::kept_list::KeptList;
use super::list_likeness::likeliest_sheet;
use super::names::key;
use super::numbers::{is_blank, narrow};
use super::order_column::{self, OrderColumn, WrittenOrder};
use super::pick;
use super::remarks;
use super::remembered;
use super::sequence::{self, ANY_ORDER, OrderBasis};
use super::settled;
use super::sheet::corrected;
use super::slots::Unit;
use super::table::Inventory;
use super::vessel::Vessels;
use super::weights::Weights;
use super::work_plan::planned_times;
use crate::files::import::grid::{Grid, Row};
use crate::files::import::log::{Log, needs};
use crate::files::{Choices, Fault, InputError, Opened, Profile, Role, SequenceChoice, Setting, TableLayout};
use crate::model::yard::{Container, Footprint, Length, ListPlace, Time};
use crate::present::notes::{FileFault, ListNote, RowFault, Shortlist, TableFault};

struct ListedContainer {
    id: String,
    row: u32,
    order: u32,
    quay_crane: Option<String>,
    planned: Option<Time>,
    weight_kg: Option<u32>,
    details: Vec<Detail>,
}

pub(in crate::files::import) struct LoadList {
    /// By number, without spaces or letter case.
    containers: HashMap<String, ListedContainer>,
    /// What any of its rows says of a container's cargo, whether that loads or not.
    cargo: HashMap<String, Cargo>,
    pub(super) basis: OrderBasis,
    pub kept: KeptList,
}

fn plain(id: &str) -> String {
    key(&narrow(id))
}

fn place_columns(
    table: &mut Inventory,
    choices: &Choices,
    layout: Option<&TableLayout>,
    log: &mut Log,
) -> Result<(), Fault> {
    let found = assign_by_choice_and_name(table, &choices.list_columns, layout, log);
    Role::all().filter(|role| !role.is_in_load_lists()).for_each(|role| table.set(role, None));
    // In a load list, a hold that most containers have is the ship's, and a special stow is a place on it.
    let is_a_place = |cell: &str| is_flagged(cell) && (cell == "1" || !is_yes(cell));
    let is_ships = |column| table.rows.iter().filter(|row| is_a_place(row.cell(column))).count() * 2 > table.rows.len();
    if table.is_open(Role::Hold) && table.columns_of(Role::Hold).any(is_ships) {
        table.set(Role::Hold, None);
    }
    if table.is_open(Role::Special) {
        table.set(Role::Special, None);
    }
    if table.is_open(Role::Order) {
        // An order that is to be ignored raises no doubt.
        let log = if choices.sequence == SequenceChoice::NoSequence { &mut Log::default() } else { &mut *log };
        order_column::find_in_load_list(table, log);
        order_column::look_past_queues(table, log);
    }
    found?;
    if !table.has(Role::Container) {
        return Err(needs(Setting::Columns, TableFault::NoContainerNumbers(table.titles())));
    }
    remarks::sift_load_list(table)?;
    by_cells::place_columns(table, TableUse::LoadList, choices, log);
    Ok(())
}

fn cargo_by_id(table: &Inventory) -> HashMap<String, Cargo> {
    let (columns, mut by_id) = (CargoColumns::of(table), HashMap::<String, Cargo>::new());
    for (row, cargo) in
        table.rows.iter().map(|&row| (row, columns.read(row))).filter(|(_, cargo)| *cargo != Cargo::default())
    {
        let known = by_id.entry(plain(table.cell(row, Role::Container))).or_default();
        *known = known.and(cargo);
    }
    by_id
}

fn basis_of<'a>(table: &Inventory<'a>, rows: &[Row<'a>], choices: &Choices, log: &mut Log) -> OrderBasis {
    let lacks_order = rows.iter().all(|&row| is_blank(table.cell(row, Role::Order)));
    log.view.lacks_order = lacks_order;
    if choices.sequence.leaves_none(lacks_order) {
        sequence::report_none(choices, log);
        return OrderBasis::NoSequence;
    }
    match choices.sequence {
        _ if !lacks_order => return OrderBasis::Given,
        SequenceChoice::Guess => log.warn(ListNote::InOrderOfRows),
        _ => log.guess(Some(Setting::RowOrder), ListNote::OrderOfRowsGuessed),
    }
    OrderBasis::Guessed
}

impl LoadList {
    pub fn read(sheets: &[Grid], choices: &Choices, profile: Option<&Profile>, log: &mut Log) -> Result<Self, Fault> {
        let sheet = likeliest_sheet(sheets).ok_or_else(|| InputError::new(FileFault::NoSheets))?;
        let others = || sheets.iter().filter(|other| other.rows().len() > 0 && !std::ptr::eq(*other, sheet));
        if others().any(|other| header_strength(other) == header_strength(sheet)) {
            log.guess(None, ListNote::LikeSheetsUnread { name: sheet.name.clone() });
        } else if others().next().is_some() {
            log.note(ListNote::SheetRead { name: sheet.name.clone() });
        }
        let mended = corrected(sheet, choices, true, log)?;
        let grid = mended.as_ref().unwrap_or(sheet);
        let mut own =
            Choices { zero_loads_first: choices.zero_loads_first, sequence: choices.sequence, ..Choices::default() };
        let layout = profile.and_then(|profile| remembered::layout_of(grid, &profile.load_lists, &mut own));
        log.view.is_in_profile = layout.is_some();
        let mut table = Inventory::new(grid, &own)?;
        let all_rows = table.rows.clone();
        let placed = place_columns(&mut table, choices, layout, log);
        table.show(&mut log.view);
        placed?;
        log.settled.extend(settled::record(sheet, &table, choices, true));
        let vessels = Vessels::of(&table);
        // A list for one vessel may spell it otherwise than the yard does.
        let has_choice = vessels.are_several() || table.has(Role::Vessel) && !vessels.is_only_one();
        let wanted = choices.vessel.as_deref().filter(|_| has_choice);
        let aboard = vessels.choose(&table, &table.rows, wanted, log)?;
        let rows: Vec<Row> =
            table.rows.iter().zip(aboard).filter_map(|(&row, is_aboard)| is_aboard.then_some(row)).collect();
        Ok(Self::of_rows(&table, &rows, &all_rows, &own, log))
    }

    /// `rows` are the vessel's. `all_rows` also have other vessels', and those that name no container.
    fn of_rows<'a>(
        table: &Inventory<'a>,
        rows: &[Row<'a>],
        all_rows: &[Row<'a>],
        choices: &Choices,
        log: &mut Log,
    ) -> Self {
        let basis = basis_of(table, rows, choices, log);
        let column = (basis == OrderBasis::Given).then(|| OrderColumn::of(table, rows, choices.zero_loads_first, log));
        let mut repeats = HashMap::new();
        let cranes = table.quay_cranes(rows);
        let (described, weights) = (DescribingColumns::of(table), Weights::of(table));
        let (mut containers, mut read, mut loading) =
            (HashMap::<String, ListedContainer>::new(), Vec::new(), Vec::new());
        for (place, &row) in (1..).zip(rows) {
            let written = match &column {
                Some(column) => column.read(table, row),
                None if basis == OrderBasis::Guessed => Ok(WrittenOrder::Order(place)),
                None if table.cell(row, Role::Order) == "0" && !choices.zero_loads_first => Ok(WrittenOrder::Zero),
                None => Ok(WrittenOrder::Order(ANY_ORDER)),
            };
            let Ok(written) = written.map_err(|fault| log.faulty_row(row.number(), fault)) else { continue };
            read.push(written);
            let Some(order) = written.order() else { continue };
            let id = table.cell(row, Role::Container);
            let quay_crane = cranes.get(table.cell(row, Role::QuayCrane)).cloned();
            match containers.entry(plain(id)) {
                Entry::Vacant(free) => {
                    free.insert(ListedContainer {
                        id: id.into(),
                        row: row.number(),
                        order,
                        quay_crane,
                        planned: None,
                        weight_kg: weights.whole_kilograms(table, row),
                        details: described.read(row).cloned().collect(),
                    });
                    loading.push((row, order));
                }
                Entry::Occupied(first) if first.get().order != order => {
                    let cause = RowFault::TwoOrders { id: id.into(), first_row: first.get().row };
                    log.faulty_row(row.number(), table.error(row, Role::Container, cause));
                }
                Entry::Occupied(first) => _ = repeats.insert(row.number(), first.get().row),
            }
        }
        if let Some(column) = column {
            column.report_zeros(table, &read, log);
        }
        if basis != OrderBasis::NoSequence {
            let planned = planned_times(table, &loading, log);
            containers.values_mut().for_each(|listed| listed.planned = planned.get(&listed.row).copied());
        }
        let kept = KeptList::of_list(table, all_rows, containers.len(), &repeats);
        Self { containers, cargo: cargo_by_id(table), basis, kept }
    }

    pub(super) fn has(&self, id: &str) -> bool {
        self.containers.contains_key(&plain(id))
    }

    /// Adds what the list says of the box to what the yard's file says. The ship is stowed by the list's weights.
    pub(super) fn describe(&self, container: &mut Container) {
        let listed =
            container.id.as_deref().filter(|_| container.is_target()).and_then(|id| self.containers.get(&plain(id)));
        let Some(listed) = listed else { return };
        listed.details.iter().for_each(|detail| detail.add_to(container));
        container.weight_kg = listed.weight_kg.or(container.weight_kg);
    }

    /// `in_yard` has each container's number, with its weight by the yard's file.
    fn report_other_weights<'a>(&self, in_yard: impl Iterator<Item = (&'a str, u32)>, log: &mut Log) {
        const ROUNDING_KG: u32 = 100;
        let differs = |&(id, own): &(&str, u32)| {
            let listed = self.containers.get(&plain(id)).and_then(|listed| listed.weight_kg);
            listed.is_some_and(|listed| listed.abs_diff(own) >= ROUNDING_KG)
        };
        let ids = Shortlist::of(in_yard.filter(differs).map(|(id, _)| id));
        if ids.count() > 0 {
            log.warn(ListNote::OtherWeights { ids });
        }
    }

    /// Gives the units their orders, and reports what is in one file and not in the other, in any block.
    pub(super) fn join<'a>(
        &self,
        table: &Inventory<'a>,
        vessels: &Vessels<'a>,
        units: &mut [&mut Unit<'a>],
        log: &mut Log,
    ) -> Result<(), Fault> {
        let id = |row| table.cell(row, Role::Container);
        self.report_absent(table.rows.iter().map(|&row| id(row)), log)?;
        let takes_lengths = self.lengths_matter(units.iter().map(|unit| unit.length));
        for unit in units {
            let id = plain(id(unit.row));
            let listed = self.containers.get(&id);
            Cargo { length: unit.length, special: unit.special } =
                Cargo { length: unit.length, special: unit.special }.and(self.cargo_of(&id, takes_lengths));
            unit.order = listed.map(|listed| listed.order);
            unit.list_row = listed.map(|listed| listed.row);
            unit.planned = listed.and_then(|listed| listed.planned);
            unit.quay_crane = listed.and_then(|listed| listed.quay_crane.as_deref()).map(Box::from);
        }
        let (joined, others): (Vec<Row>, Vec<Row>) = table.rows.iter().partition(|&&row| self.has(id(row)));
        let weights = Weights::of(table);
        self.report_other_weights(
            joined.iter().filter_map(|&row| Some((id(row), weights.whole_kilograms(table, row)?))),
            log,
        );
        let vessel = pick::commonest(&pick::tally(joined.iter().map(|&row| vessels.name(table, row))));
        let missed: Vec<&str> = others
            .iter()
            .filter(|&&row| !vessel.is_empty() && vessels.name(table, row) == vessel)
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
    pub fn apply_to(&self, blocks: &mut [Opened], choices: &Choices, log: &mut Log) -> Result<(), Fault> {
        sequence::report_ports_not_needed(choices, log);
        let containers = || blocks.iter().flat_map(|opened| opened.block.containers());
        self.report_absent(containers().filter_map(|held| held.id.as_deref()), log)?;
        self.report_other_weights(containers().filter_map(|held| held.id.as_deref().zip(held.weight_kg)), log);
        for opened in &mut *blocks {
            opened.plan = None;
            self.basis.mark(&mut opened.block.guesswork);
        }
        let mut dropped = Vec::new();
        for container in blocks.iter_mut().flat_map(|opened| opened.block.containers_mut()) {
            let listed = container.id.as_deref().and_then(|id| self.containers.get(&plain(id)));
            if listed.is_none() && container.is_target() {
                dropped.push(container.id.clone().unwrap_or_else(|| container.name()));
            }
            if let Some(id) = &container.id {
                let own = Cargo { length: container.length, special: container.special };
                container.special = own.and(self.cargo_of(&plain(id), false)).special;
            }
            container.order = listed.map(|listed| listed.order);
            container.quay_crane = listed.and_then(|listed| listed.quay_crane.as_deref()).map(Box::from);
            container.planned = listed.and_then(|listed| listed.planned);
            container.list_place = listed.map(|listed| ListPlace::at(listed.row));
            self.describe(container);
        }
        if !dropped.is_empty() {
            log.guess(None, ListNote::TargetsNotListed { ids: Shortlist::of(dropped) });
        }
        Ok(())
    }

    /// Where the yard gives no lengths and the list only one, taking it would lock the other stacks and prevent nothing.
    fn lengths_matter(&self, mut in_yard: impl Iterator<Item = Option<Length>>) -> bool {
        let has = |footprint| self.cargo.values().any(|cargo| Footprint::of(cargo.length) == footprint);
        in_yard.any(|length| length.is_some()) || has(Footprint::Short) && has(Footprint::Long)
    }

    fn cargo_of(&self, plain_id: &str, with_length: bool) -> Cargo {
        let cargo = self.cargo.get(plain_id).copied().unwrap_or_default();
        Cargo { length: cargo.length.filter(|_| with_length), ..cargo }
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
