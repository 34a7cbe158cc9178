//! Reads a column that gives the load order, in figures or as dates and times.

use std::collections::HashMap;

use super::moments::{Moments, is_bare_moment, is_moment};
use super::names::{holds_any, key, role_of};
use super::numbers::{Notation, is_blank};
use super::pick::is_same;
use super::table::Inventory;
use crate::files::import::grid::Row;
use crate::files::import::log::Log;
use crate::files::{Fault, Role, Setting};
use crate::present::notes::{ColumnNote, OrderNote, Query, RowFault};

pub(super) const QUEUE_WORDS: &str = "queue wq cola 队列 隊列 作业线 作业路";

/// What a row's cell says.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum WrittenOrder {
    Order(u32),
    Zero,
    Blank,
}

pub(super) struct OrderColumn<'a> {
    notation: Notation,
    times: Option<HashMap<&'a str, u32>>,
    zero_is_first: bool,
}

impl<'a> OrderColumn<'a> {
    /// Times are ranked among all these rows.
    pub fn of(table: &Inventory<'a>, rows: &[Row<'a>], zero_is_first: bool, log: &mut Log) -> Self {
        let cells = || rows.iter().map(|&row| table.cell(row, Role::Order));
        let times = table.column(Role::Order).filter(|&column| holds_times(table, column)).map(|column| {
            let Moments { orders, doubts, .. } = Moments::of(cells());
            log.note(OrderNote::Times(table.title(column)));
            doubts.into_iter().for_each(|doubt| log.guess(None, doubt));
            orders
        });
        Self { notation: Notation::of(cells()), times, zero_is_first }
    }

    pub fn read(&self, table: &Inventory<'a>, row: Row<'a>) -> Result<WrittenOrder, Fault> {
        let cell = table.cell(row, Role::Order);
        let order = match &self.times {
            _ if is_blank(cell) => return Ok(WrittenOrder::Blank),
            Some(times) => times.get(cell).copied(),
            None => self.notation.whole(cell).and_then(|order| order.checked_add(self.zero_is_first.into())),
        };
        let fault = || {
            table.error(row, Role::Order, RowFault::NotAnOrder { cell: cell.into(), among_times: self.times.is_some() })
        };
        order.map(|order| if order == 0 { WrittenOrder::Zero } else { WrittenOrder::Order(order) }).ok_or_else(fault)
    }

    /// Says what was made of the zeros among what was read.
    pub fn report_zeros(&self, table: &Inventory, read: &[WrittenOrder], log: &mut Log) {
        let zero = if self.zero_is_first && self.times.is_none() { WrittenOrder::Order(1) } else { WrittenOrder::Zero };
        let zeros = read.iter().filter(|&&written| written == zero).count();
        log.view.has_zero_order = zeros > 0;
        let note = OrderNote::ZeroIsAnotherShip;
        match zeros {
            _ if self.zero_is_first => log.note(OrderNote::ZeroLoadsFirst),
            0 => {}
            // A table with the block file's fields follows that file's custom.
            _ if table.names.contains(&"segregation") => {}
            // A lone 0, or one beside blanks, may well be the first to load.
            _ if zeros == 1 || read.contains(&WrittenOrder::Blank) => log.guess(Some(Setting::ZeroOrder), note),
            _ => log.note(note),
        }
    }
}

impl WrittenOrder {
    pub fn order(self) -> Option<u32> {
        if let Self::Order(order) = self { Some(order) } else { None }
    }
}

pub(super) fn holds_times(table: &Inventory, column: usize) -> bool {
    let cells = table.sample(column);
    // Only the name tells 2330 from a load order.
    let are_clocks = || {
        holds_any(&key(table.names[column]), "time hora date fecha 时间 時間")
            && cells.iter().all(|cell| is_bare_moment(cell))
            && cells.iter().any(|cell| cell.len() > 3)
    };
    cells.iter().filter(|cell| is_moment(cell)).count() * 2 > cells.len() || are_clocks()
}

pub(super) fn holds_move_times(table: &Inventory, column: usize) -> bool {
    holds_any(&key(table.names[column]), "move plan sched estim load movim previst carga 作业 计划 装船")
        && holds_times(table, column)
}

/// A work plan may give both the start and the end of each lift.
pub(super) fn holds_start_times(table: &Inventory, column: usize) -> bool {
    holds_any(&key(table.names[column]), "start begin inicio 开始 開始") && holds_times(table, column)
}

/// A work list may count its moves afresh in each queue or for each quay crane. That is no order for the whole ship.
pub(super) fn look_past_queues(table: &mut Inventory, log: &mut Log) {
    let Some(order) = table.column(Role::Order).filter(|&order| !holds_times(table, order) && !table.is_own_export())
    else {
        return;
    };
    let queue = table.free_columns().into_iter().find(|&column| holds_any(&key(table.names[column]), QUEUE_WORDS));
    let Some(group) = queue.or(table.column(Role::QuayCrane)) else { return };
    let mut groups: HashMap<&str, &str> = HashMap::new();
    let mut restarts = false;
    let mut has_several = false;
    let ordered = || {
        table
            .rows
            .iter()
            .map(|row| (row.cell(order), row.cell(group)))
            .filter(|&(order, _)| !is_blank(order) && order != "0")
    };
    let first = ordered().next().map(|(_, group)| group);
    for (order, group) in ordered() {
        restarts |= !is_same(groups.entry(order).or_insert(group), group);
        has_several |= first.is_some_and(|first| !is_same(first, group));
    }
    let times = table.free_columns().into_iter().find(|&column| holds_move_times(table, column));
    let in_queues = has_several && queue.is_some();
    let (sequence, queue) = (table.title(order), table.title(group));
    match times {
        Some(times) if restarts || in_queues => {
            table.set(Role::Order, Some(times));
            let note = ColumnNote::TimesForSequence { sequence, queue, times: table.title(times) };
            log.guess(Some(Setting::Columns), note);
        }
        None if restarts => {
            log.ask(Setting::Columns, Query::SequenceRestarts { sequence, queue }, format!("order={}", order + 1));
        }
        _ => {}
    }
}

/// "Seq" may only count the rows, and "Order No" may be a booking's.
pub(super) fn doubt(table: &Inventory, read: &[WrittenOrder], log: &mut Log) {
    const LONGEST_LOAD_LIST: u32 = 100_000;
    let Some(column) = table.column(Role::Order) else { return };
    if !table.is_open(Role::Order) {
        return;
    }
    let is_loose = role_of(table.names[column]).is_some_and(|(_, fit)| fit.is_loose);
    let counts_rows = (1..).zip(read).all(|(number, written)| written.order() == Some(number));
    let doubt = if counts_rows && column == 0 && read.len() > if is_loose { 2 } else { 9 } {
        ColumnNote::OrderMayCountRows
    } else if is_loose && read.iter().filter_map(|written| written.order()).min() > Some(LONGEST_LOAD_LIST) {
        ColumnNote::OrderMayBeReferences
    } else {
        return;
    };
    log.guess(Some(Setting::Columns), doubt(table.title(column)));
}

/// A load list is there to give an order, so its one column of times or of whole numbers is that, under any name.
pub(super) fn find_in_load_list(table: &mut Inventory, log: &mut Log) {
    let free = table.free_columns();
    let only = |fits: &dyn Fn(usize) -> bool| match free
        .iter()
        .copied()
        .filter(|&column| fits(column))
        .collect::<Vec<_>>()[..]
    {
        [column] => Some(column),
        _ => None,
    };
    let counts_up = |column: usize| {
        let orders: Vec<u32> = table.rows.iter().filter_map(|row| row.cell(column).parse().ok()).collect();
        orders.len() * 2 > table.rows.len() && orders.iter().all(|&order| order as usize <= 2 * table.rows.len())
    };
    let start = || only(&|column| holds_start_times(table, column));
    if !table.has(Role::Order)
        && let Some(column) = only(&|column| holds_times(table, column)).or_else(|| only(&counts_up)).or_else(start)
    {
        table.set(Role::Order, Some(column));
        log.guess(Some(Setting::Columns), ColumnNote::OrderByCells(table.title(column)));
    }
}
