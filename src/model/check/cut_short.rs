//! Checks that a plan which cuts work short had a reason to.

use super::{BayViolation, Violation};
use crate::model::plan::{Aim, BayPlan, BayStatus, Plan};
use crate::model::yard::{Bay, BayContent, Block, LANE, MoveGeometry, Time};

pub(super) fn check(plan: &Plan, found: &mut Vec<Violation>) {
    let Some(first) = plan.bays.iter().find(|entry| entry.status == BayStatus::Partial) else { return };
    let cause = match plan.window {
        _ if plan.aim == Aim::Ship => return,
        None => BayViolation::PartialWithoutWindow,
        // The fleet may be needed in other blocks.
        Some(_) if plan.shares_fleet => return,
        Some(window) if window >= ample_time(plan) => BayViolation::PartialInAmpleWindow(window),
        Some(_) => return,
    };
    found.push(Violation::Bay { bay: first.bay, cause });
}

/// Enough for the whole block even if the bays are done one after another, with a trip from end to end before each.
fn ample_time(plan: &Plan) -> Time {
    let block = &plan.block;
    let starts = block.crane_starts.iter().filter_map(|start| start.bay);
    let positions = || block.bays.iter().map(|bay| bay.number).chain(starts.clone());
    let span = positions().max().unwrap_or(0) - positions().min().unwrap_or(0);
    let giving_way = i64::from(block.timing.safety_bays) * plan.schedule.cranes.len() as i64;
    let trip = block.timing.travel * (i64::from(span) + giving_way) + block.timing.per_trip * 2;
    let whole_work = |entry: &BayPlan| match block.bay_index(entry.bay).filter(|_| entry.status == BayStatus::Partial) {
        Some(index) => ample_work(block, &block.bays[index]),
        None => entry.work,
    };
    let ready = block.crane_starts.iter().map(|start| start.ready).max().unwrap_or_default();
    let jobs = plan.bays.iter().map(|entry| whole_work(entry) + trip);
    jobs.fold(ready, |sum, job| Time::from_millis(sum.millis().saturating_add(job.millis())))
}

/// The checker does no search, so it allows a bay far more moves than sorting ever takes.
fn ample_work(block: &Block, bay: &Bay) -> Time {
    let edge = if block.rules.lane == 0 && !block.rules.send_away { 0 } else { LANE };
    let across = MoveGeometry { trolley_at: edge, from: block.stacks - 1, from_tier: 0, to: edge, to_tier: 0 };
    let slowest =
        block.timing.crane.map_or(block.timing.per_move, |crane| crane.phases(across, block.max_tiers).total());
    match &bay.content {
        BayContent::Work(work) => *work,
        BayContent::Layout(layout) => slowest * (4 * layout.containers().count() * block.max_tiers) as i64,
    }
}
