//! Reads the times of a crane work plan: a list that gives each container a date, a time and a quay crane.

use std::collections::HashMap;

use super::clock::DAY;
use super::moments::Moments;
use super::names::{has_word, holds_any, key};
use super::numbers::{Notation, is_blank};
use super::order_column::holds_times;
use super::pick::folded;
use super::table::Inventory;
use crate::files::Role;
use crate::files::import::grid::Row;
use crate::files::import::log::Log;
use crate::model::yard::{Time, limits};
use crate::present::notes::{OrderNote, RowNumbers, WorkPlanLack};

/// The column in which Premarshal writes planned times, as seconds.
pub(super) const PLANNED_SECONDS: &str = "planned_s";
/// No ship loads for longer, so some date is mistyped or belongs to another call.
const MOST_DAYS: i64 = 7;
const MOST_IN_ONE_LIFT: usize = 4;

/// A row that loads.
struct PlannedLift {
    crane: String,
    order: u32,
    seconds: i64,
    row: u32,
}

/// By row number, counted from the earliest. Either all the rows have a time or none has, since half a plan has no
/// meaning. `loading` are the ship's rows in every block, each with its load order.
pub(super) fn planned_times<'a>(
    table: &Inventory<'a>,
    loading: &[(Row<'a>, u32)],
    log: &mut Log,
) -> HashMap<u32, Time> {
    if table.column(Role::Planned).is_some_and(|column| table.names[column] == PLANNED_SECONDS) {
        return loading.iter().filter_map(|&(row, _)| Some((row.number(), as_exported(table, row)?))).collect();
    }
    let of_order =
        || table.column(Role::Order).filter(|&column| table.accepts(Role::Planned) && holds_times(table, column));
    let Some(column) = table.column(Role::Planned).or_else(of_order).filter(|_| !loading.is_empty()) else {
        return HashMap::new();
    };
    let moments = Moments::of(loading.iter().map(|(row, _)| row.cell(column)));
    match lifts(table, column, loading, &moments) {
        Ok(lifts) => {
            let earliest = lifts.iter().map(|lift| lift.seconds).min().unwrap_or(0);
            let times: HashMap<u32, Time> =
                lifts.iter().map(|lift| (lift.row, Time::from_secs(lift.seconds - earliest))).collect();
            let span = times.values().copied().max().unwrap_or_default();
            log.note(OrderNote::WorkPlan { column: table.title(column), span });
            // Those of the order's own column have been reported.
            moments.doubts.into_iter().filter(|_| table.has(Role::Planned)).for_each(|doubt| log.guess(None, doubt));
            return times;
        }
        Err(lack @ WorkPlanLack::QuayCranes) => log.note(OrderNote::NoWorkPlan(table.title(column), lack)),
        Err(lack) => log.warn(OrderNote::NoWorkPlan(table.title(column), lack)),
    }
    HashMap::new()
}

fn names_arrivals(name: &str) -> bool {
    has_word(name, "gate gatein ingate timein arrival arrived received ingreso")
        || holds_any(&key(name), "进场 進場 进闸")
}

fn as_exported<'a>(table: &Inventory<'a>, row: Row<'a>) -> Option<Time> {
    let cell = table.cell(row, Role::Planned);
    Notation::decimal(cell)
        .figure(cell)
        .map(Time::from_secs_f64)
        .filter(|time| (Time::ZERO..=limits::TIME).contains(time))
}

fn lifts<'a>(
    table: &Inventory<'a>,
    column: usize,
    loading: &[(Row<'a>, u32)],
    moments: &Moments,
) -> Result<Vec<PlannedLift>, WorkPlanLack> {
    if !table.has(Role::QuayCrane) {
        return Err(WorkPlanLack::QuayCranes);
    }
    if table.is_open(Role::Planned) && names_arrivals(table.names[column]) {
        return Err(WorkPlanLack::Arrivals);
    }
    if moments.seconds.values().all(|seconds| seconds % DAY == 0) {
        return Err(WorkPlanLack::DatesAndTimes);
    }
    let (mut lifts, mut lacking) = (Vec::new(), Vec::new());
    for &(row, order) in loading {
        let crane = table.cell(row, Role::QuayCrane);
        match moments.seconds.get(row.cell(column)).filter(|_| !is_blank(crane)) {
            Some(&seconds) => lifts.push(PlannedLift { crane: folded(crane), order, seconds, row: row.number() }),
            None => lacking.push(row.number()),
        }
    }
    if !lacking.is_empty() {
        return Err(WorkPlanLack::Rows(RowNumbers::of(lacking)));
    }
    lifts.sort_by_key(|lift| lift.seconds);
    let (first, last) = (&lifts[0], &lifts[lifts.len() - 1]);
    if last.seconds - first.seconds > MOST_DAYS * DAY {
        return Err(WorkPlanLack::TooLong { days: MOST_DAYS, first_row: first.row, last_row: last.row });
    }
    if last.seconds == first.seconds && lifts.len() > MOST_IN_ONE_LIFT {
        return Err(WorkPlanLack::AllTheSame);
    }
    lifts.sort_by(|one, other| (&one.crane, one.order).cmp(&(&other.crane, other.order)));
    match lifts.windows(2).find(|pair| pair[0].crane == pair[1].crane && pair[1].seconds < pair[0].seconds) {
        Some(pair) => Err(WorkPlanLack::AgainstTheOrder { row: pair[1].row, after_row: pair[0].row }),
        None => Ok(lifts),
    }
}
