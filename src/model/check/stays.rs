//! Checks when a fleet's cranes are in a block, and where they put a job down for a break.

use super::{JobViolation, ScheduleViolation, Violation};
use crate::model::plan::{CranePlan, Plan, Span, TimedJob};
use crate::model::yard::{LANE, Time};

pub(super) fn check(plan: &Plan, found: &mut Vec<Violation>) {
    for (number, crane) in (1..).zip(&plan.schedule.cranes) {
        let is_sound = |span: Span| Time::ZERO <= span.start && span.start <= span.end;
        let pauses = crane.pauses();
        let has_sound_stay = crane.stay.as_ref().is_some_and(|stay| is_sound(stay.during))
            && pauses.iter().all(|&pause| is_sound(pause) && crane.jobs.iter().any(|job| job.holds(pause)))
            && pauses.is_sorted_by(|earlier, later| earlier.end < later.start);
        if crane.stay.is_some() != plan.shares_fleet || plan.shares_fleet && !has_sound_stay {
            found.push(Violation::Schedule { cause: ScheduleViolation::NoStay { crane: number } });
            continue;
        }
        let Some(stay) = &crane.stay else { continue };
        for job in &crane.jobs {
            let mut fault = |cause| found.push(Violation::Job { crane: number, bay: job.bay, cause });
            if job.end > stay.during.end {
                fault(JobViolation::AfterLeaving { leaves: stay.during.end });
            }
            misplaced_pause(plan, crane, job).into_iter().for_each(|at| fault(JobViolation::PauseInAMove { at }));
        }
    }
}

/// The start of the first that does not fall between two moves, with the lane empty.
fn misplaced_pause(plan: &Plan, crane: &CranePlan, job: &TimedJob) -> Option<Time> {
    let mut pauses = crane.pauses().iter().filter(|&&pause| job.holds(pause)).peekable();
    pauses.peek()?;
    let layout = plan.block.bays[plan.block.bay_index(job.bay)?].layout();
    let moves = &plan.bays.iter().find(|entry| entry.bay == job.bay)?.moves;
    let times = layout.into_iter().flat_map(|layout| plan.block.timing.move_times(layout, plan.block.max_tiers, moves));
    let (mut now, mut in_lane) = (job.start, layout.map_or(0, |layout| layout.lane.height() as i64));
    for (step, time) in moves.iter().zip(times) {
        now += time;
        in_lane += i64::from(step.to == LANE) - i64::from(step.from == LANE);
        now = pauses.next_if(|pause| pause.start == now && in_lane == 0).map_or(now, |pause| pause.end);
    }
    pauses.next().map(|pause| pause.start)
}
