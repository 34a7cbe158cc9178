//! Turns each row into what it says of the block: a container in a slot, an empty stack, or a bay's work.

use std::borrow::Cow;

use super::code::Parts;
use super::naming::{Naming, Scheme};
use super::numbers::{is_blank, narrow};
use super::pick::is_same;
use super::positions::Positions;
use super::site_names::{commonest_block, namings, site};
use super::table::Inventory;
use super::work_times::WorkTimes;
use crate::files::error::quoted;
use crate::files::import::grid::Row;
use crate::files::import::log::{Log, rows};
use crate::files::{InputError, Role};
use crate::model::yard::site::Site;
use crate::model::yard::{Time, limits};

/// The parts of a position, each with its least and greatest number.
const PARTS: [(Role, u32, u32); 3] = [
    (Role::Bay, 0, limits::BAY_NUMBER),
    (Role::Stack, 1, limits::STACKS as u32),
    (Role::Tier, 1, limits::TIERS as u32),
];

/// A container. Its stack and tier count from 1.
#[derive(Clone, Copy)]
pub(super) struct Unit<'a> {
    pub row: Row<'a>,
    pub bay: u32,
    pub stack: usize,
    pub tier: usize,
    pub order: Option<u32>,
}

#[derive(Default)]
pub(super) struct Contents<'a> {
    pub units: Vec<Unit<'a>>,
    /// Rows that name a bay and stack and put nothing there.
    pub vacant: Vec<(Row<'a>, u32, usize)>,
    /// The numbers of those that name a tier too.
    empty_slots: Vec<u32>,
    pub work: Vec<(Row<'a>, u32, Time)>,
    /// Stacks with a row whose tier is at fault. A gap in them is no further fault.
    pub unsure: Vec<(u32, usize)>,
    pub site: Site,
}

struct Reader<'t, 'a> {
    table: &'t Inventory<'a>,
    by_code: bool,
    namings: [Naming; 3],
    work_times: WorkTimes,
    /// Whether containers have ids, so that a row with none is an empty slot.
    has_ids: bool,
}

pub(super) fn read<'a>(table: &Inventory<'a>, positions: &Positions<'a>, log: &mut Log) -> Contents<'a> {
    let codes: Vec<Cow<str>> = positions.rows.iter().map(|&row| narrow(table.cell(row, Role::Position))).collect();
    let parts: Vec<Option<Parts>> = codes.iter().map(|code| positions.cut.as_ref()?.apply(code)).collect();
    let names: Vec<[&str; 3]> = (positions.rows.iter().zip(&parts))
        .map(|(&row, parts)| {
            let cut = parts.as_ref().filter(|_| positions.by_code).map_or([""; 3], Parts::names);
            let in_column = |part: usize| Some(table.cell(row, PARTS[part].0)).filter(|cell| !is_blank(cell));
            [0, 1, 2].map(|part| if cut[part].is_empty() { in_column(part).unwrap_or("") } else { cut[part] })
        })
        .collect();
    let reader = Reader {
        table,
        by_code: positions.by_code,
        namings: namings(names.iter().copied(), positions.by_code),
        work_times: WorkTimes::of(table, &positions.rows, log),
        has_ids: positions.rows.iter().any(|&row| !table.cell(row, Role::Container).is_empty()),
    };
    let mut contents = Contents::default();
    let block = commonest_block(&parts);
    let mut short_rows = Vec::new();
    for ((&row, parts), &names) in positions.rows.iter().zip(&parts).zip(&names) {
        let outcome =
            reader.check_fields(row, &mut short_rows).and_then(|()| reader.check_code(row, parts.as_ref(), block));
        for error in outcome.map_or_else(|error| vec![error], |()| reader.add(row, names, &mut contents)) {
            if log.faulty_row(row.number(), error) {
                contents.unsure.clear();
            }
        }
    }
    if !short_rows.is_empty() {
        log.note(format!("Cells missing at the end of a line were read as blank: {}.", rows(&short_rows)));
    }
    report(&reader.namings, &contents, log);
    contents.site = site(&reader.namings, &contents, &parts, &names, positions.by_code);
    contents
}

impl<'a> Reader<'_, 'a> {
    /// A stray separator shifts every cell after it into the wrong column.
    fn check_fields(&self, row: Row, short_rows: &mut Vec<u32>) -> Result<(), InputError> {
        let Some((expected, found)) = self.table.header.and_then(Row::fields).zip(row.fields()) else { return Ok(()) };
        if (found..expected).any(|column| self.table.role_at(column).is_some()) {
            short_rows.push(row.number());
        }
        let usual = self.table.rows[self.table.rows.len() / 2].fields().unwrap_or(0);
        if found <= expected || row.width() <= expected && found <= usual {
            return Ok(());
        }
        let cause = format!("It has {found} cells, and the header has {expected}.");
        Err(InputError::new(cause, "Put quotation marks around any cell that holds the separator.")
            .at(format!("Row {}", row.number())))
    }

    fn check_code(&self, row: Row<'a>, parts: Option<&Parts>, block: &str) -> Result<(), InputError> {
        let code = self.table.cell(row, Role::Position);
        let cause = match parts {
            _ if !self.by_code || !is_blank(self.table.cell(row, Role::Work)) && is_blank(code) => return Ok(()),
            Some(parts) if is_same(parts.block, block) => return Ok(()),
            Some(_) => format!("{} is not in block {}, as the other rows are.", quoted(code), quoted(block)),
            None if is_blank(code) => "The container has no position.".into(),
            None => format!("{} is not cut as the other position codes are.", quoted(code)),
        };
        Err(self.table.error(row, Role::Position, cause, "Give its slot in the yard, or leave the row out."))
    }

    /// Returns the row's faults.
    fn add(&self, row: Row<'a>, names: [&str; 3], contents: &mut Contents<'a>) -> Vec<InputError> {
        let is_empty = |role| is_blank(self.table.cell(row, role));
        let lacks_bays = !self.by_code && !self.table.has(Role::Bay);
        let [bay, stack, tier] =
            [0, 1, 2].map(|part| if part == 0 && lacks_bays { Ok(1) } else { self.number(row, part, names[part]) });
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
                contents.units.push(Unit { row, bay, stack: stack as usize, tier: tier as usize, order: None });
            }
            (Ok(bay), Ok(stack), Err(error)) => {
                contents.unsure.push((bay, stack as usize));
                return vec![error];
            }
            _ if names == [""; 3] => {
                let cause = "The container has no position.".into();
                return vec![self.table.error(
                    row,
                    Role::Bay,
                    cause,
                    "Give its slot in the yard, or leave the row out.",
                )];
            }
            (bay, stack, tier) => return [bay, stack, tier].into_iter().filter_map(Result::err).collect(),
        }
        Vec::new()
    }

    fn number(&self, row: Row, part: usize, name: &str) -> Result<u32, InputError> {
        let (role, least, most) = PARTS[part];
        let (what, naming) = (role.label(), &self.namings[part]);
        let cause = match naming.number(name) {
            Some(number) if (least..=most).contains(&number) => return Ok(number),
            Some(0) => format!("The {what} is 0, and the other rows count from 1."),
            Some(_) if role == Role::Bay => format!("Bay {} is past the limit of {most}.", quoted(name)),
            Some(_) => format!("The {what} {} is past the limit of {most} {what}s.", quoted(name)),
            None if name.is_empty() => format!("The {what} is missing."),
            None if matches!(naming.scheme, Scheme::Letters(_)) => {
                format!("{} is not a letter, as the other {what}s are.", quoted(name))
            }
            None if name.contains(char::is_numeric) => {
                format!("{} is not a whole number from {least} up.", quoted(name))
            }
            None => format!("{} is not a number.", quoted(name)),
        };
        let column = if self.by_code && !self.table.has(role) { Role::Position } else { role };
        Err(self.table.error(row, column, cause, &format!("Correct the {what}, or leave the row out.")))
    }
}

fn report(namings: &[Naming; 3], contents: &Contents, log: &mut Log) {
    for (naming, what) in namings[1..].iter().zip(["Stacks", "Tiers"]) {
        match &naming.scheme {
            Scheme::FromZero => log.guess(None, format!("{what} count from 0 in the file, and from 1 in the plan.")),
            Scheme::Letters(alphabet) if alphabet.len() < 26 => {
                log.guess(
                    None,
                    format!("{what} go by letter, and an I or O that is never used was taken not to exist."),
                );
            }
            Scheme::PastNine => log.note(format!("{what} past 9 go by letter, with A for 10.")),
            _ => {}
        }
    }
    if !contents.empty_slots.is_empty() {
        log.guess(None, format!("Read as empty slots, since they name no container: {}.", rows(&contents.empty_slots)));
    }
}
