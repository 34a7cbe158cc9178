//! Checks the cranes' paths at every instant.
//!
//! Paths are straight between their points, so whatever holds at the points of two paths holds in between.

use super::{PathViolation, Violation};
use crate::model::plan::{CranePlan, PathPoint, Plan, Span};
use crate::model::yard::{Block, CraneStart, Time};

/// In bays. It forgives the rounding of positions between whole bays, and nothing a crane could use.
const ROUNDING: f64 = 1e-6;

pub(super) fn check(plan: &Plan, found: &mut Vec<Violation>) {
    let mut earlier: Vec<(usize, &CranePlan)> = Vec::new();
    for (index, crane) in plan.schedule.cranes.iter().enumerate() {
        let mut fault = |cause| found.push(Violation::Path { crane: index + 1, cause });
        let is_a_path = !crane.path.is_empty()
            && crane.path.iter().all(|point| point.position.is_finite() && point.time >= Time::ZERO)
            && crane.path.is_sorted_by_key(|point| point.time);
        if !is_a_path {
            fault(PathViolation::NotAPath);
            continue;
        }
        let start = plan.crane_start(index);
        check_track(&plan.block, crane, &mut fault);
        check_start(start, crane, &mut fault);
        check_standing(crane, &mut fault);
        check_trips(plan.block.timing.per_trip, start.ready, crane, &mut fault);
        // A block's own cranes are in rail order, so each need only keep clear of the one before it.
        let neighbours = if plan.shares_fleet { earlier.len() } else { 1 };
        for &(other_index, other) in earlier.iter().rev().take(neighbours) {
            let Some((pair, together)) = in_rail_order(other, crane) else { continue };
            let places = if plan.shares_fleet { 1 } else { index - other_index };
            let needed = f64::from(plan.block.timing.safety_bays) * places as f64;
            for (at, gap) in closest_approaches(pair, together, needed) {
                fault(PathViolation::TooClose { at, other: other_index + 1, gap, needed });
            }
        }
        earlier.push((index, crane));
    }
}

type ReportFault<'a> = &'a mut dyn FnMut(PathViolation);

/// The stretches on which the crane moves.
fn legs(crane: &CranePlan) -> impl Iterator<Item = (PathPoint, PathPoint)> {
    crane.path.windows(2).map(|pair| (pair[0], pair[1])).filter(|(from, to)| from.position != to.position)
}

fn check_track(block: &Block, crane: &CranePlan, fault: ReportFault) {
    // Rounding is forgiven once, not on each of many tiny legs.
    let mut ahead = 0.0;
    for (from, to) in legs(crane) {
        let bays = (to.position - from.position).abs();
        let (taken, per_bay) = (to.time - from.time, block.timing.travel);
        ahead = f64::max(0.0, ahead + bays - taken.secs() / per_bay.secs());
        if ahead > ROUNDING {
            ahead = 0.0;
            fault(PathViolation::TooFast { from: from.time, bays, taken, per_bay });
        }
    }
    let Some((first, last)) = block.rail().map(|rail| rail.into_inner()) else { return };
    let on_rail = f64::from(first) - ROUNDING..=f64::from(last) + ROUNDING;
    for point in crane.path.iter().filter(|point| !on_rail.contains(&point.position)) {
        fault(PathViolation::OffRail { at: point.time, position: point.position, first, last });
    }
}

fn check_start(start: CraneStart, crane: &CranePlan, fault: ReportFault) {
    let first = crane.path[0].position;
    if let Some(bay) = start.bay.filter(|&bay| (first - f64::from(bay)).abs() > ROUNDING) {
        fault(PathViolation::WrongStart { position: first, bay });
    }
    if let Some((from, _)) = legs(crane).next().filter(|(from, _)| from.time < start.ready) {
        fault(PathViolation::MovesBeforeReady { at: from.time, ready: start.ready });
    }
}

fn check_standing(crane: &CranePlan, fault: ReportFault) {
    for job in &crane.jobs {
        let later = &crane.path[crane.path.partition_point(|point| point.time <= job.start)..];
        let during = later.iter().map(|point| point.time).take_while(|&time| time < job.end);
        let mut instants = std::iter::once(job.start).chain(during).chain([job.end]);
        if let Some(time) = instants.find(|&time| (crane.position_at(time) - f64::from(job.bay)).abs() > ROUNDING) {
            fault(PathViolation::AwayFromJob { at: time, bay: job.bay, position: crane.position_at(time) });
        }
    }
}

fn check_trips(per_trip: Time, ready: Time, crane: &CranePlan, fault: ReportFault) {
    if per_trip == Time::ZERO {
        return;
    }
    let mut last_leg: Option<(Time, bool)> = None;
    for (from, to) in legs(crane) {
        let rising = to.position > from.position;
        // A creep too small to count as leaving the bay would keep one trip going through the job.
        let unfinished = crane.jobs.get(crane.jobs.partition_point(|job| job.end <= from.time));
        if let Some(job) = unfinished.filter(|job| job.start < to.time) {
            fault(PathViolation::MovesDuringJob { bay: job.bay });
        } else if last_leg != Some((from.time, rising)) {
            let last_job = crane.jobs[..crane.jobs.partition_point(|job| job.start < from.time)].last();
            let idle_since =
                ready.max(last_leg.map_or(ready, |(end, _)| end)).max(last_job.map_or(ready, |job| job.end));
            if from.time - idle_since < per_trip {
                fault(PathViolation::TripStartsEarly { at: from.time, per_trip });
            }
        }
        last_leg = Some((to.time, rising));
    }
}

/// The lower crane and the upper, with the time for which both are in the block if they come and go. `None` if they never are.
fn in_rail_order<'a>(first: &'a CranePlan, second: &'a CranePlan) -> Option<([&'a CranePlan; 2], Option<Span>)> {
    let Some((one, other)) = first.stay().zip(second.stay()) else { return Some(([first, second], None)) };
    let (start, end) = (one.during.start.max(other.during.start), one.during.end.min(other.during.end));
    let pair = if first.position_at(start) <= second.position_at(start) { [first, second] } else { [second, first] };
    (start < end).then_some((pair, Some(Span { start, end })))
}

/// The worst instant of each spell in which the two cranes are too close, with their distance then.
fn closest_approaches([lower, upper]: [&CranePlan; 2], together: Option<Span>, needed: f64) -> Vec<(Time, f64)> {
    let within = |point: &PathPoint| together.map_or(point.time, |span| point.time.clamp(span.start, span.end));
    let mut times: Vec<Time> = lower.path.iter().chain(&upper.path).map(within).collect();
    times.sort();
    let gaps: Vec<(Time, f64)> =
        times.into_iter().map(|time| (time, upper.position_at(time) - lower.position_at(time))).collect();
    gaps.split(|&(_, gap)| gap >= needed - ROUNDING)
        .filter_map(|spell| spell.iter().copied().min_by(|a, b| a.1.total_cmp(&b.1)))
        .collect()
}
