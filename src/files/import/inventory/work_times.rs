//! Reads a column of work times, for bays whose layout is not given.

use super::names::last_word;
use super::numbers::Notation;
use super::table::Inventory;
use crate::files::import::grid::Row;
use crate::files::import::log::Log;
use crate::files::{Fault, Role};
use crate::model::yard::{Time, limits};
use crate::present::notes::{RowFault, SlotNote};

pub(super) struct WorkTimes {
    notation: Notation,
    unit_s: f64,
}

impl WorkTimes {
    pub fn of<'a>(table: &Inventory<'a>, rows: &[Row<'a>], log: &mut Log) -> Self {
        Self { notation: notation(table, rows, log), unit_s: unit_s(table, rows, log) }
    }

    pub fn read<'a>(&self, table: &Inventory<'a>, row: Row<'a>) -> Result<Time, Fault> {
        let cell = table.cell(row, Role::Work);
        let figure = || self.notation.figure(cell).map(|figure| Time::from_secs_f64(figure * self.unit_s));
        let work = figure()
            .or_else(|| as_on_a_clock(cell))
            .or_else(|| cell.parse().ok())
            .filter(|work| (Time::ZERO..=limits::TIME).contains(work));
        work.ok_or_else(|| table.error(row, Role::Work, RowFault::NotAWorkTime(cell.into())))
    }
}

/// Unlike an order, a time may have decimals, so 1.440 can be read in two ways.
fn notation<'a>(table: &Inventory<'a>, rows: &[Row<'a>], log: &mut Log) -> Notation {
    let mut cells = rows.iter().map(|&row| table.cell(row, Role::Work));
    let notation = Notation::of(cells.clone());
    match cells.find(|cell| cell.contains(['.', ','])).filter(|_| notation.is_open()) {
        Some(cell) if cell.contains('.') && table.names.contains(&"work_s") => return Notation::decimal(cell),
        Some(cell) => log.guess(None, SlotNote::WorkInThousands { example: cell.into() }),
        None => {}
    }
    notation
}

/// Hours, minutes and seconds, as in `0:21:00`. With two figures, the first is hours, as in a spreadsheet.
fn as_on_a_clock(cell: &str) -> Option<Time> {
    let parts: Vec<u32> = cell.split(':').map(|part| part.parse().ok()).collect::<Option<_>>()?;
    let seconds = parts.iter().zip([3600, 60, 1]).map(|(&part, unit)| i64::from(part) * unit).sum();
    (matches!(parts.len(), 2 | 3) && parts[1..].iter().all(|&part| part < 60)).then(|| Time::from_secs(seconds))
}

fn unit_s(table: &Inventory, rows: &[Row], log: &mut Log) -> f64 {
    let Some(column) = table.column(Role::Work) else { return 1.0 };
    let mut cells = rows.iter().map(|row| row.cell(column)).filter(|cell| !cell.is_empty());
    if let Some(cell) = cells.clone().find(|cell| cell.matches(':').count() == 1) {
        log.guess(None, SlotNote::WorkOnAClock { example: cell.into() });
    }
    if cells.all(|cell| as_on_a_clock(cell).is_some()) {
        return 1.0;
    }
    let word = last_word(table.names[column]);
    let as_in_flags = format!("1{word}").parse().ok().map(Time::secs);
    let others = [("min minutos 分 分钟", 60.0), ("horas 小时", 3600.0), ("seg segundos 秒", 1.0)];
    let other = others.into_iter().find(|(ends, _)| ends.split(' ').any(|end| word.ends_with(end)));
    as_in_flags.or(other.map(|(_, seconds)| seconds)).unwrap_or_else(|| {
        log.guess(None, SlotNote::WorkInSeconds);
        1.0
    })
}
