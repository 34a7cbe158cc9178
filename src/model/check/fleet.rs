//! Checks what ties a ship's blocks together: each crane's transfers, the breaks, the window and the bound.

use std::sync::Arc;

use super::{FleetViolation, ShipViolation, StayViolation};
use crate::model::plan::{BlockStay, CranePlan, FleetBound, FleetCrane, FleetPlan, InvalidFleet, Plan, Span};
use crate::model::yard::{CraneStart, Time};

/// Each block's plan must have passed its own check.
pub fn check_fleet(fleet: Option<&FleetPlan>, plans: &[Arc<Plan>]) -> Vec<ShipViolation> {
    let of_fleet = |cause| vec![ShipViolation::Fleet(cause)];
    let Some(fleet) = fleet else {
        // One block's part may be saved by itself.
        let lacks_fleet = plans.len() > 1 && plans.iter().any(|plan| plan.shares_fleet);
        return if lacks_fleet { of_fleet(FleetViolation::NotGiven) } else { Vec::new() };
    };
    if let Err(cause) = check_setup(fleet, plans) {
        return of_fleet(cause);
    }
    let end = plans.iter().map(|plan| plan.schedule.makespan).max().unwrap_or_default();
    let mut found = Vec::from_iter(check_figures(fleet, plans, end).map(ShipViolation::Fleet));
    for (index, crane) in fleet.cranes.iter().enumerate() {
        let mut stays = Vec::new();
        for plan in plans {
            let own = |route| Some((&**plan, route, CranePlan::stay(route).filter(|stay| stay.crane == index)?));
            stays.extend(plan.schedule.cranes.iter().filter_map(own));
        }
        stays.sort_by_key(|(.., stay)| stay.during);
        for (turn, &(plan, route, stay)) in stays.iter().enumerate() {
            let left_at = match turn.checked_sub(1) {
                Some(last) => Some(stays[last].2.during.end),
                None => crane.block.as_ref().filter(|&block| *block != plan.block.name).map(|_| crane.start.ready),
            };
            let leaves = turn + 1 < stays.len() || stay.during.end < end;
            let was_there = turn == 0 && left_at.is_none() && stay.during.start == crane.start.ready;
            let causes = [
                check_start(crane, route, was_there),
                check_transfer(fleet, stay, left_at),
                check_breaks(fleet, plan, route),
                check_way(plan, route, !was_there, leaves),
                check_leaving(fleet, plan, route),
            ];
            let placed =
                |cause| ShipViolation::Stay { crane: crane.name.to_string(), block: plan.block.name.clone(), cause };
            found.extend(causes.into_iter().flatten().map(placed));
        }
    }
    found
}

fn check_setup(fleet: &FleetPlan, plans: &[Arc<Plan>]) -> Result<(), FleetViolation> {
    fleet.asked.validate().and(FleetCrane::validate_all(&fleet.cranes)).map_err(FleetViolation::Invalid)?;
    for plan in plans {
        let block = || plan.block.name.clone();
        if plan.block.has_own_cranes() {
            return Err(FleetViolation::Invalid(InvalidFleet::OwnCranes(block())));
        }
        if !plan.shares_fleet || plan.window != plans[0].window {
            return Err(FleetViolation::BlockApart(block()));
        }
        let is_known = |stay: &BlockStay| fleet.cranes.get(stay.crane).is_some_and(|crane| crane.name == stay.name);
        if let Some(stay) = plan.schedule.cranes.iter().filter_map(CranePlan::stay).find(|stay| !is_known(stay)) {
            return Err(FleetViolation::UnknownCrane { block: block(), crane: stay.name.to_string() });
        }
    }
    Ok(())
}

fn check_figures(fleet: &FleetPlan, plans: &[Arc<Plan>], end: Time) -> Option<FleetViolation> {
    if let Some(window) = plans.first()?.window.filter(|&window| end > window) {
        return Some(FleetViolation::PastWindow { end, window });
    }
    let is_beaten = match fleet.bound? {
        FleetBound::Finish(bound) => end < bound,
        FleetBound::Cleared(bound) => plans.iter().map(|plan| plan.cleared()).sum::<usize>() > bound,
    };
    is_beaten.then_some(FleetViolation::BoundBeaten)
}

fn break_in(fleet: &FleetPlan, busy: Span) -> Option<StayViolation> {
    let cut = fleet.asked.breaks.spans().iter().find(|pause| pause.overlaps(busy))?;
    Some(StayViolation::BusyInBreak { at: busy.start.max(cut.start) })
}

fn check_start(crane: &FleetCrane, route: &CranePlan, was_there: bool) -> Option<StayViolation> {
    let CraneStart { bay, ready } = crane.start;
    if route.stay()?.during.start < ready {
        return Some(StayViolation::BeforeReady { ready });
    }
    bay.filter(|&bay| was_there && route.path[0].position != f64::from(bay)).map(StayViolation::OtherStartBay)
}

/// A transfer ends when the stay starts. `left_at` is `None` for a crane that needs none.
fn check_transfer(fleet: &FleetPlan, stay: &BlockStay, left_at: Option<Time>) -> Option<StayViolation> {
    let (left_at, arrives, transfer) = (left_at?, stay.during.start, fleet.asked.transfer);
    if arrives - transfer < left_at {
        return Some(StayViolation::TransferTooShort { left_at, arrives, transfer });
    }
    break_in(fleet, Span { start: arrives - transfer, end: arrives })
}

fn check_breaks(fleet: &FleetPlan, plan: &Plan, route: &CranePlan) -> Option<StayViolation> {
    let mut busy = Vec::new();
    for leg in route.path.windows(2).filter(|leg| leg[0].position != leg[1].position) {
        busy.push(Span { start: leg[0].time - plan.block.timing.per_trip, end: leg[1].time });
    }
    busy.extend(route.jobs.iter().flat_map(|job| route.busy_in(job)));
    busy.into_iter().find_map(|busy| break_in(fleet, busy))
}

/// A crane comes and goes by an end of the block, so there must be one side with no other crane on it.
fn check_way(plan: &Plan, route: &CranePlan, comes: bool, leaves: bool) -> Option<StayViolation> {
    let Span { start, end } = route.stay()?.during;
    let is_between = |&time: &Time| {
        let here = route.position_at(time);
        let present =
            |other: &&CranePlan| other.stay().is_some_and(|stay| stay.during.start < time && time < stay.during.end);
        let places = || plan.schedule.cranes.iter().filter(present).map(|other| other.position_at(time));
        places().any(|place| place < here) && places().any(|place| place > here)
    };
    let at = comes.then_some(start).into_iter().chain(leaves.then_some(end)).find(is_between)?;
    Some(StayViolation::BetweenCranes { at })
}

/// Leaving takes time too, and none of it may lie in a break.
fn check_leaving(fleet: &FleetPlan, plan: &Plan, route: &CranePlan) -> Option<StayViolation> {
    let (own, timing, breaks) = (route.stay()?, plan.block.timing, &fleet.asked.breaks);
    let too_soon = |other: &CranePlan| {
        let at =
            other.stay().filter(|stay| stay.crane != own.crane && stay.during.start >= own.during.end)?.during.start;
        let lacking = f64::from(timing.safety_bays) - (other.position_at(at) - route.position_at(own.during.end)).abs();
        let time = breaks.free_until(at) - breaks.free_until(own.during.end);
        (time.secs() < lacking * timing.travel.secs()).then_some(StayViolation::NotGone { at })
    };
    plan.schedule.cranes.iter().find_map(too_soon)
}
