//! Collision-free paths for a timetable.
//!
//! While a job is held, its own crane and all above must be at or above its level, and its own and all below at or
//! below it. Each crane stands still until one such demand leaves it just enough time, and then moves just far
//! enough. A higher crane meets every upward demand that a lower one does, and no further downward one, so the cranes
//! stay in order.

use std::ops::RangeInclusive;

use super::model::{CraneModel, FAR};
use super::timeline::{PlacedJob, Timetable};
use crate::model::plan::{CranePlan, PathPoint, Schedule, ScheduleStatus, TimedJob};
use crate::model::yard::Time;

/// A spell at one level.
#[derive(Clone, Copy)]
struct Stand {
    level: i64,
    arrive: i64,
    /// The last moment to leave, at full speed.
    leave: i64,
    /// An earlier moment at which the crane sets off slowly.
    creep: Option<i64>,
}

pub fn schedule(model: &CraneModel, timetable: &Timetable, least_horizon: i64) -> Schedule {
    let slots = &timetable.slots;
    let starts = start_levels(model, slots);
    let mut stands: Vec<Vec<Stand>> =
        starts.iter().enumerate().map(|(crane, &level)| stands(model, slots, crane, level)).collect();
    replace_brief_stands(model, &mut stands);
    let timed = |slot: &PlacedJob| TimedJob {
        bay: (model.position[slot.job] / model.bay) as u32,
        start: Time::from_millis(slot.start),
        end: Time::from_millis(slot.start + model.hold[slot.job] - model.trip),
    };
    let plan = |(crane, stands): (usize, &Vec<Stand>)| CranePlan {
        jobs: slots.iter().filter(|slot| slot.crane == crane).map(timed).collect(),
        path: path(model, crane, stands, &starts),
        stay: None,
        number: None,
    };
    Schedule {
        makespan: model.makespan(timetable.horizon),
        lower_bound: model.makespan(least_horizon),
        status: if least_horizon >= timetable.horizon { ScheduleStatus::Optimal } else { ScheduleStatus::Feasible },
        cranes: stands.iter().enumerate().map(plan).collect(),
    }
}

/// The lowest and highest level that the crane may be at while the job is held.
fn demand(model: &CraneModel, slot: &PlacedJob, crane: usize) -> (i64, i64) {
    let level = model.level(slot.job, slot.crane);
    (if slot.crane <= crane { level } else { -FAR }, if slot.crane >= crane { level } else { FAR })
}

fn start_levels(model: &CraneModel, slots: &[PlacedJob]) -> Vec<i64> {
    let cranes = 0..model.cranes.len();
    let allowed: Vec<(i64, i64)> = cranes.clone().map(|crane| allowed_start(model, slots, crane)).collect();
    let mut below = -FAR;
    let choose = |crane: usize| {
        let highest = allowed[crane..].iter().fold(FAR, |highest, range| highest.min(range.1));
        below = quietest_start(model, slots, crane).min(highest).max(allowed[crane].0).max(below);
        below
    };
    cranes.map(choose).collect()
}

/// The levels from which the crane can meet every demand once it can move.
fn allowed_start(model: &CraneModel, slots: &[PlacedJob], crane: usize) -> (i64, i64) {
    let rail = model.levels.clone().map_or((-FAR, FAR), RangeInclusive::into_inner);
    let narrow = |(lowest, highest): (i64, i64), slot: &PlacedJob| {
        let (low, high) = demand(model, slot, crane);
        let time = (slot.start - model.mobile(crane, crane)).max(0);
        (lowest.max(low - time), highest.min(high + time))
    };
    model.cranes[crane].start.map_or_else(|| slots.iter().fold(rail, narrow), |level| (level, level))
}

/// The level at which the crane can stand longest, which for a crane with no job is out of everyone's way.
fn quietest_start(model: &CraneModel, slots: &[PlacedJob], crane: usize) -> i64 {
    let mut lowest = model.cranes[..crane].iter().rev().find_map(|below| below.start).unwrap_or(-FAR);
    let mut highest = model.cranes[crane..].iter().find_map(|above| above.start).unwrap_or(FAR);
    for slot in slots {
        let (low, high) = demand(model, slot, crane);
        (lowest, highest) = (low.clamp(lowest, highest), high.clamp(lowest, highest));
    }
    [lowest, highest].into_iter().find(|level| level.abs() < FAR).unwrap_or(model.bay)
}

fn stands(model: &CraneModel, mut slots: &[PlacedJob], crane: usize, mut level: i64) -> Vec<Stand> {
    let mut stands = Vec::new();
    let mut arrive = 0;
    let levels = || slots.iter().map(|slot| model.level(slot.job, slot.crane));
    let longest_trip = levels().fold(level, i64::max) - levels().fold(level, i64::min);
    loop {
        slots = &slots[slots.partition_point(|slot| slot.start <= arrive)..];
        let mut moves = slots.iter().filter_map(|slot| {
            let (low, high) = demand(model, slot, crane);
            let to = level.clamp(low, high);
            (to != level).then(|| (slot.start - (to - level).abs(), slot.start, to))
        });
        // A later job may be so much further off that the crane has to leave for it sooner.
        let next =
            moves.next().map(|first| moves.take_while(|later| later.1 - longest_trip < first.0).fold(first, Ord::min));
        stands.push(Stand { level, arrive, leave: next.map_or(FAR, |(leave, ..)| leave), creep: None });
        let Some((_, start, to)) = next else { return stands };
        arrive = start;
        level = to;
    }
}

/// A stand too brief for a new trip to start is never a turn. The crane slows down instead of stopping, and the
/// cranes just ahead of it set off with it.
fn replace_brief_stands(model: &CraneModel, stands: &mut [Vec<Stand>]) {
    for crane in 0..stands.len() {
        for index in 1..stands[crane].len() {
            let brief = stands[crane][index];
            if !(1..model.trip).contains(&(brief.leave - brief.arrive)) {
                continue;
            }
            let rising = stands[crane][index - 1].level < brief.level;
            let convoy = if rising { &mut stands[crane..] } else { &mut stands[..=crane] };
            for stand in convoy.iter_mut().flatten() {
                if stand.level == brief.level && (brief.arrive + 1..=brief.leave).contains(&stand.leave) {
                    stand.creep = Some(stand.creep.unwrap_or(FAR).min(brief.arrive));
                }
            }
        }
    }
}

fn path(model: &CraneModel, crane: usize, stands: &[Stand], starts: &[i64]) -> Vec<PathPoint> {
    let mut points = vec![(0, stands[0].level)];
    for (stand, next) in stands.iter().zip(&stands[1..]) {
        points.push((stand.creep.unwrap_or(stand.leave), stand.level));
        if stand.creep.is_some() {
            // It is back at full speed by the next level at which any crane can be standing.
            let direction = (next.level - stand.level).signum();
            let ahead = starts.iter().map(|start| (start - stand.level) * direction).filter(|&distance| distance > 0);
            let distance = ahead.fold(model.bay, i64::min);
            points.push((stand.leave + distance, stand.level + distance * direction));
        }
        points.push((next.arrive, next.level));
    }
    points.dedup();
    let point = |(time, level): (i64, i64)| PathPoint {
        time: Time::from_millis(time),
        position: (level + crane as i64 * model.safety) as f64 / model.bay as f64,
    };
    points.into_iter().map(point).collect()
}
