//! Reports every column that was not used. One that looks like a mark on a few containers, or like an order, needs a look.

use std::collections::HashSet;

use super::{Finding, TableUse, Unplaced, holds_a_state, is_known_otherwise};
use crate::files::Role;
use crate::files::import::grid::Row;
use crate::files::import::inventory::cargo::{is_yes, marks_of};
use crate::files::import::inventory::moments::is_moment;
use crate::files::import::inventory::names::{holds_any, key, role_of};
use crate::files::import::inventory::values::ColumnValues;
use crate::present::notes::{ColumnNote, Suspected};

const SAFETY_WORDS: &str = "hold stop imped restrict damag defect leak customs aduan bloque danad averia special especial \
    handling oog haz imo dgr reef rfr temp power plug segreg donotmove nomove fixed 海关 海關 残损 破损 特殊 查验 禁 锁";
const ORDER_WORDS: &str = "seq secuen order orden prior queue 顺序 次序 順序 优先";
const TIME_WORDS: &str = "move plan sched estim work load movim previst 作业 计划";

pub(super) fn doubt(unplaced: &mut Unplaced, purpose: TableUse) {
    unplaced.settle_each(|unplaced, values| {
        let may_mark = marks(values, purpose).is_some_and(|marks| says_more(unplaced, &marks));
        let may_order = || bears_on_order(unplaced, values).then_some(Suspected::Order);
        may_mark.then_some(Suspected::Mark).or_else(may_order).map(Finding::May)
    });
}

pub(super) fn report(unplaced: Unplaced, purpose: TableUse) {
    let Unplaced { table, log, free, passed_over, has_order, .. } = unplaced;
    let unneeded =
        [Some(Role::Ignored), (!has_order || purpose == TableUse::InventoryWithList).then_some(Role::QuayCrane)];
    let unneeded = unneeded.into_iter().flatten().flat_map(|role| table.columns_of(role));
    let mut columns: Vec<usize> = free.iter().map(|values| values.column).chain(passed_over).chain(unneeded).collect();
    columns.sort_unstable();
    if table.is_too_wide() {
        log.guess(None, ColumnNote::PastTheLast);
    }
    if !columns.is_empty() {
        log.note(ColumnNote::Unused(columns.into_iter().map(|column| table.title(column)).collect()));
    }
}

/// The values that set a few containers apart, if the column has such.
fn marks<'a>(values: &ColumnValues<'a>, purpose: TableUse) -> Option<ColumnValues<'a>> {
    let flagged = marks_of(values);
    let is_named_so = holds_any(&key(values.name), SAFETY_WORDS)
        || role_of(values.name).is_some_and(|(role, _)| role.marks_special_cargo());
    // A load list may give each container's hold on the ship.
    if is_named_so && (purpose != TableUse::LoadList || flagged.filled() < flagged.rows) {
        return Some(flagged);
    }
    if is_known_otherwise(values.name) || holds_a_state(values) {
        return None;
    }
    let is_reference = |cell: &str| {
        is_moment(cell) || !cell.contains([' ', '/', ',']) && cell.bytes().filter(u8::is_ascii_digit).count() > 4
    };
    if flagged.filled() * 2 <= values.rows {
        return (!flagged.mostly(50, is_reference)).then_some(flagged);
    }
    // The usual value may be a yes, an OK or a letter, and the mark is then any other.
    let &(usual, rows) = values.counts.first()?;
    let is_plain = is_yes(usual) && values.counts.len() == 2 || key(usual) == "ok";
    let are_letters = values.cells().all(|cell| cell.len() <= 2 && cell.bytes().all(|mark| mark.is_ascii_alphabetic()));
    (is_plain || are_letters && rows * 3 >= values.rows * 2).then(|| values.only(|cell| cell != usual))
}

/// A mark says nothing new if it is only on special cargo, or on just the containers that load.
fn says_more(Unplaced { table, rows, cargo, .. }: &Unplaced, marks: &ColumnValues) -> bool {
    let values: HashSet<&str> = marks.cells().collect();
    let is_marked = |row: Row| values.contains(row.cell(marks.column));
    let is_on_those_that_load = marks.filled() > 2 && rows.iter().all(|&row| is_marked(row) == table.has_order(row));
    !is_on_those_that_load && rows.iter().any(|&row| is_marked(row) && cargo.read(row).special.is_empty())
}

fn bears_on_order(Unplaced { table, has_order, .. }: &Unplaced, values: &ColumnValues) -> bool {
    let name = key(values.name);
    let is_another_order = role_of(values.name).is_some_and(|(role, fit)| role == Role::Order && !fit.is_loose);
    match has_order {
        true => is_another_order && table.has(Role::Order),
        false => holds_any(&name, ORDER_WORDS) || holds_any(&name, TIME_WORDS) && values.mostly(100, is_moment),
    }
}
