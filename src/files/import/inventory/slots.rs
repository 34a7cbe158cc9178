//! Turns each row into what it says of the block: a container in a slot, an empty stack, or a bay's work.

use std::borrow::Cow;
use std::collections::HashMap;

use super::cargo::{Cargo, CargoColumns};
use super::code::{Parts, plain_code};
use super::naming::{Naming, Scheme, namings};
use super::numbers::is_blank;
use super::pick::is_same;
use super::positions::{Positions, cut_up, slot_names, spoilt_as};
use super::site_names::{commonest_block, site};
use super::survey::SiteSurvey;
use super::table::Inventory;
use super::work_times::WorkTimes;
use crate::files::import::grid::{Row, UNCALCULATED};
use crate::files::import::log::Log;
use crate::files::{Fault, Role};
use crate::model::yard::site::Site;
use crate::model::yard::{Length, Specials, Time, limits};
use crate::present::notes::{RowFault, RowNumbers, SlotNote};

/// The parts of a position, each with its least and greatest number.
const PARTS: [(Role, u32, u32); 3] = [
    (Role::Bay, 0, limits::BAY_NUMBER),
    (Role::Stack, 1, limits::STACKS as u32),
    (Role::Tier, 1, limits::TIERS as u32),
];

/// A container. Its stack and tier are numbers as a planner counts them, from 1.
#[derive(Clone)]
pub(super) struct Unit<'a> {
    pub row: Row<'a>,
    pub bay: u32,
    pub stack: usize,
    pub tier: usize,
    pub length: Option<Length>,
    pub special: Specials,
    pub order: Option<u32>,
    pub quay_crane: Option<Box<str>>,
    pub planned: Option<Time>,
    pub list_row: Option<u32>,
}

/// A container stands somewhere in this stack, or in this bay if the stack cannot be told.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct Doubt {
    pub bay: u32,
    pub stack: Option<usize>,
    pub length: Option<Length>,
}

impl Unit<'_> {
    pub fn as_doubt(&self) -> Doubt {
        Doubt { bay: self.bay, stack: Some(self.stack), length: self.length }
    }
}

#[derive(Default)]
pub(super) struct Contents<'a> {
    pub units: Vec<Unit<'a>>,
    /// Rows that name a bay and stack and put nothing there.
    pub vacant: Vec<(Row<'a>, u32, usize)>,
    /// The numbers of those that name a tier too.
    empty_slots: Vec<u32>,
    pub work: Vec<(Row<'a>, u32, Time)>,
    /// Where the containers of the rows at fault are, as far as can be told.
    pub doubts: Vec<Doubt>,
    pub site: Site,
}

impl Contents<'_> {
    /// The last stack and the top tier that any row names.
    fn extent(&self) -> [usize; 2] {
        let stacks = self.units.iter().map(|unit| unit.stack).chain(self.vacant.iter().map(|&(.., stack)| stack));
        [stacks.max().unwrap_or(0), self.units.iter().map(|unit| unit.tier).max().unwrap_or(0)]
    }
}

struct Reader<'t, 'a> {
    table: &'t Inventory<'a>,
    cargo: &'t CargoColumns<'a>,
    by_code: bool,
    namings: [Naming; 3],
    work_times: WorkTimes,
    /// Whether containers have ids, so that a row with none is an empty slot.
    has_ids: bool,
}

pub(super) fn read<'a>(
    table: &Inventory<'a>,
    positions: &Positions<'a>,
    survey: &SiteSurvey,
    cargo: &CargoColumns<'a>,
    log: &mut Log,
) -> Contents<'a> {
    let codes: Vec<Cow<str>> = positions.rows.iter().map(|&row| plain_code(table.cell(row, Role::Position))).collect();
    let parts = cut_up(positions, &codes);
    let names = slot_names(table, positions, &parts);
    let mut namings = namings(names.iter().copied(), positions.by_code);
    // A block may have containers in stack A alone, which at such a site is the tenth.
    if survey.has_stacks_past_nine
        && matches!(namings[1].scheme, Scheme::Letters(_))
        && names.iter().all(|names| names[1] < "C")
    {
        namings[1].scheme = Scheme::PastNine;
    }
    let reader = Reader {
        table,
        cargo,
        by_code: positions.by_code,
        namings,
        work_times: WorkTimes::of(table, &positions.rows, log),
        has_ids: positions.rows.iter().any(|&row| !table.cell(row, Role::Container).is_empty()),
    };
    let mut contents = Contents::default();
    let block = commonest_block(&parts);
    let is_ours = |parts: &Parts| is_same(parts.block, block);
    let bays: HashMap<&str, &str> = parts
        .iter()
        .flatten()
        .filter(|parts| is_ours(parts))
        .map(|parts| (parts.through_bay(), parts.names()[0]))
        .collect();
    let example = parts.iter().flatten().find(|parts| is_ours(parts));
    let mut short_rows = Vec::new();
    for ((&row, parts), &names) in positions.rows.iter().zip(&parts).zip(&names) {
        let outcome = reader.check_fields(row, &mut short_rows).and_then(|()| reader.check_formulas(row));
        let outcome = outcome.and_then(|()| reader.check_code(row, parts.as_ref(), example));
        let faults = outcome.map_or_else(|fault| vec![fault], |()| reader.add(row, names, &mut contents));
        if !faults.is_empty() {
            contents.doubts.extend(reader.doubts(row, names, parts.as_ref().is_some_and(is_ours), &bays));
        }
        faults.into_iter().for_each(|fault| log.faulty_row(row.number(), fault));
    }
    if !short_rows.is_empty() {
        log.note(SlotNote::ShortRows(RowNumbers::of(short_rows)));
    }
    report(&reader.namings, &contents, log);
    contents.site = site(&reader.namings, contents.extent(), &parts, &names, positions.by_code);
    contents
}

impl<'a> Reader<'_, 'a> {
    /// A stray separator shifts every cell after it into the wrong column.
    fn check_fields(&self, row: Row, short_rows: &mut Vec<u32>) -> Result<(), Fault> {
        let Some((expected, found)) = self.table.header.and_then(Row::fields).zip(row.fields()) else { return Ok(()) };
        if (found..expected).any(|column| self.table.role_at(column).is_some()) {
            short_rows.push(row.number());
        }
        let usual = self.table.rows[self.table.rows.len() / 2].fields().unwrap_or(0);
        if found <= expected || row.width() <= expected && found <= usual {
            return Ok(());
        }
        Err(self.table.error_at(row, None, RowFault::TooManyCells { found, expected }))
    }

    /// A weight is needed only where the order is derived from it, and that has a check of its own.
    fn check_formulas(&self, row: Row) -> Result<(), Fault> {
        let is_needed =
            |column| self.table.role_at(column).is_some_and(|role| !matches!(role, Role::Weight | Role::Port));
        let Some((column, _)) = row.cells().find(|&(column, cell)| cell == UNCALCULATED && is_needed(column)) else {
            return Ok(());
        };
        Err(self.table.error_at(row, Some(column), RowFault::Uncalculated))
    }

    /// Where a row that is at fault may have its container. `bays` has the bay for each start of a code.
    fn doubts(&self, row: Row<'a>, names: [&str; 3], is_cut: bool, bays: &HashMap<&str, &str>) -> Vec<Doubt> {
        let doubt = |bay: &str, stack: &str| {
            let stack = self.number(row, 1, stack).ok().map(|stack| stack as usize);
            Some(Doubt { bay: self.number(row, 0, bay).ok()?, stack, length: self.cargo.read(row).length })
        };
        // A stray separator moves the cells after it to the right, and those may or may not be the position's.
        let extra = self
            .table
            .header
            .and_then(Row::fields)
            .zip(row.fields())
            .map_or(0, |(expected, found)| found.saturating_sub(expected));
        let cell = |role, shift: usize| self.table.column(role).map_or("", |column| row.cell(column + shift));
        let in_bay = |shift| match self.by_code {
            true => {
                let code = plain_code(cell(Role::Position, shift));
                doubt((1..=code.len()).rev().find_map(|end| bays.get(code.get(..end)?))?, "")
            }
            false => doubt(cell(Role::Bay, shift), ""),
        };
        match extra {
            0 if is_cut || !self.by_code => Vec::from_iter(doubt(names[0], names[1])),
            _ => [0, extra].into_iter().filter_map(in_bay).collect(),
        }
    }

    /// `example` is a code of the block that is being read.
    fn check_code(&self, row: Row<'a>, parts: Option<&Parts>, example: Option<&Parts>) -> Result<(), Fault> {
        let block = example.map_or("", |example| example.block);
        let code = self.table.cell(row, Role::Position);
        if let Some(spoilt_as) = spoilt_as(code).filter(|_| self.by_code) {
            return Err(self.table.error(row, Role::Position, RowFault::SpoiltCode { spoilt_as, code: code.into() }));
        }
        let lacking = || example.into_iter().flat_map(|example| example.lacks(code)).collect::<Vec<_>>();
        let cause = match parts {
            _ if !self.by_code || !is_blank(self.table.cell(row, Role::Work)) && is_blank(code) => return Ok(()),
            Some(parts) if is_same(parts.block, block) => return Ok(()),
            None if is_blank(code) => RowFault::NoPosition,
            _ if code.contains(char::is_numeric) && !lacking().is_empty() => {
                RowFault::ShortCode { code: code.into(), lacking: lacking() }
            }
            Some(_) => RowFault::InOtherBlock { code: code.into(), block: block.into() },
            None => RowFault::OddCode(code.into()),
        };
        Err(self.table.error(row, Role::Position, cause))
    }

    /// Returns the row's faults.
    fn add(&self, row: Row<'a>, names: [&str; 3], contents: &mut Contents<'a>) -> Vec<Fault> {
        let is_empty = |role| is_blank(self.table.cell(row, role));
        let [bay, stack, tier] = [0, 1, 2].map(|part| self.number(row, part, names[part]));
        let names_nothing =
            [Role::Container, Role::Order, Role::Vessel, Role::Weight, Role::Port].into_iter().all(is_empty);
        match (bay, stack, tier) {
            (Ok(bay), ..)
                if names[1].is_empty() && names[2].is_empty() && self.table.has(Role::Work) && names_nothing =>
            {
                match self.work_times.read(self.table, row) {
                    Ok(work) => contents.work.push((row, bay, work)),
                    Err(error) => return vec![error],
                }
            }
            (Ok(bay), Ok(stack), tier) if names_nothing && (names[2].is_empty() || self.has_ids && tier.is_ok()) => {
                contents.vacant.push((row, bay, stack as usize));
                contents.empty_slots.extend(tier.ok().map(|_| row.number()));
            }
            (Ok(bay), Ok(stack), Ok(tier)) => {
                let Cargo { length, special } = self.cargo.read(row);
                contents.units.push(Unit {
                    row,
                    bay,
                    stack: stack as usize,
                    tier: tier as usize,
                    length,
                    special,
                    order: None,
                    quay_crane: None,
                    planned: None,
                    list_row: None,
                });
            }
            _ if names == [""; 3] => return vec![self.table.error(row, Role::Bay, RowFault::NoPosition)],
            (bay, stack, tier) => return [bay, stack, tier].into_iter().filter_map(Result::err).collect(),
        }
        Vec::new()
    }

    fn number(&self, row: Row, part: usize, name: &str) -> Result<u32, Fault> {
        let (role, least, most) = PARTS[part];
        if role == Role::Bay && !self.by_code && !self.table.has(role) {
            return Ok(1);
        }
        let naming = &self.namings[part];
        let cause = match naming.number(name) {
            Some(number) if (least..=most).contains(&number) => return Ok(number),
            Some(0) => RowFault::PartIsZero { part: role },
            Some(_) if role == Role::Bay => RowFault::BayPastLimit { text: name.into() },
            Some(_) => RowFault::PartPastLimit { part: role, text: name.into(), most },
            None if name.is_empty() => RowFault::PartMissing { part: role },
            None if matches!(naming.scheme, Scheme::Letters(_)) => {
                RowFault::PartNotALetter { part: role, text: name.into() }
            }
            None if name.contains(char::is_numeric) => RowFault::PartNotWhole { part: role, text: name.into(), least },
            None => RowFault::PartNotANumber { part: role, text: name.into() },
        };
        let column = if self.by_code && !self.table.has(role) { Role::Position } else { role };
        Err(self.table.error(row, column, cause))
    }
}

fn report(namings: &[Naming; 3], contents: &Contents, log: &mut Log) {
    for (naming, role) in namings[1..].iter().zip([Role::Stack, Role::Tier]) {
        match &naming.scheme {
            Scheme::FromZero => log.guess(None, SlotNote::CountedFromZero(role)),
            Scheme::Letters(alphabet) if alphabet.len() < 26 => log.guess(None, SlotNote::LettersSkipped(role)),
            Scheme::PastNine => log.note(SlotNote::LettersPastNine(role)),
            _ => {}
        }
    }
    if !contents.empty_slots.is_empty() {
        log.guess(None, SlotNote::EmptySlots(RowNumbers::of(contents.empty_slots.iter().copied())));
    }
}
