//! Reports the columns that were not used. One that may bear on safety or on the order needs a look.

use super::cargo::{is_flagged, named_in};
use super::moments::is_moment;
use super::names::{holds_any, key, role_of};
use super::numbers::is_blank;
use super::pick::is_same;
use super::settings::is_setting;
use super::table::Inventory;
use crate::files::import::log::Log;
use crate::files::{Role, Setting};
use crate::present::notes::{ColumnNote, Shortlist};

const SAFETY_WORDS: &str = "hold stop imped restrict damag defect leak customs aduan bloque danad averia special especial \
    handling oog haz imo dgr reef rfr temp power plug segreg donotmove nomove fixed 海关 海關 残损 破损 特殊 查验 禁 锁";
const ORDER_WORDS: &str = "seq secuen order orden prior queue 顺序 次序 順序 优先";
const TIME_WORDS: &str = "move plan sched estim work load movim previst 作业 计划";

pub(super) fn report(table: &Inventory, has_order: bool, log: &mut Log) {
    let is_unused = |&column: &usize| {
        table.role_at(column).is_none() && !is_setting(table.names[column]) && table.filled(column) > 0
    };
    let (mut on_safety, mut on_order, mut rest) = (Vec::new(), Vec::new(), Vec::new());
    for column in (0..table.names.len()).filter(is_unused) {
        if bears_on_safety(table, column) {
            on_safety.push(table.title(column));
        } else if bears_on_order(table, column, has_order) {
            on_order.push(table.title(column));
        } else {
            rest.push(table.title(column));
        }
    }
    if !on_safety.is_empty() {
        log.guess(Some(Setting::Columns), ColumnNote::UnusedOnSafety(Shortlist::of(on_safety)));
    }
    if !on_order.is_empty() {
        log.guess(Some(Setting::Columns), ColumnNote::UnusedOnOrder(Shortlist::of(on_order)));
    }
    if !rest.is_empty() {
        log.note(ColumnNote::Unused(Shortlist::of(rest)));
    }
}

fn bears_on_safety(table: &Inventory, column: usize) -> bool {
    /// Enough to find a remark such as "reefer", without reading every cell of a wide table closely.
    const MOST_TEXTS: usize = 2000;
    let name = table.names[column];
    let cells = || table.rows.iter().map(|row| row.cell(column)).filter(|cell| !is_blank(cell));
    let is_named_so =
        holds_any(&key(name), SAFETY_WORDS) || role_of(name).is_some_and(|(role, _)| role.marks_special_cargo());
    let mut last = "";
    let mut texts = cells().filter(|cell| !is_same(std::mem::replace(&mut last, cell), cell)).take(MOST_TEXTS);
    is_named_so && cells().any(is_flagged) || role_of(name).is_none() && texts.any(|cell| !named_in(cell).is_empty())
}

fn bears_on_order(table: &Inventory, column: usize, has_order: bool) -> bool {
    let (name, cells) = (key(table.names[column]), table.sample(column));
    let holds_times = || !cells.is_empty() && cells.iter().all(|cell| is_moment(cell));
    let is_another_order = role_of(table.names[column]).is_some_and(|(role, fit)| role == Role::Order && !fit.is_loose);
    match has_order {
        true => is_another_order && table.has(Role::Order),
        false => holds_any(&name, ORDER_WORDS) || holds_any(&name, TIME_WORDS) && holds_times(),
    }
}
