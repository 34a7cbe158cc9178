//! Checks that the cranes' jobs cover the work, and the schedule's own figures.

use std::collections::BTreeMap;

use super::{BayViolation, JobViolation, ScheduleViolation, Violation};
use crate::model::plan::{Plan, Schedule, ScheduleStatus};
use crate::model::yard::{Time, limits};

pub(super) fn check(plan: &Plan, found: &mut Vec<Violation>) {
    let cranes = &plan.schedule.cranes;
    if cranes.len() > limits::CRANES {
        found.push(Violation::Schedule { cause: ScheduleViolation::TooManyCranes(cranes.len()) });
    }
    let numbers = (0..cranes.len()).map(|crane| plan.schedule.yard_index(crane));
    if !plan.shares_fleet && !numbers.is_sorted_by(|lower, upper| lower < upper) {
        found.push(Violation::Schedule { cause: ScheduleViolation::NumbersOutOfOrder });
    }
    let mut work: BTreeMap<u32, (Time, usize)> = plan.bays.iter().map(|entry| (entry.bay, (entry.work, 0))).collect();
    for (index, crane) in cranes.iter().enumerate() {
        let mut free_at = plan.crane_start(index).ready;
        for job in &crane.jobs {
            let mut fault = |cause| found.push(Violation::Job { crane: index + 1, bay: job.bay, cause });
            if job.start < free_at {
                fault(JobViolation::CraneNotFree { start: job.start, free_at });
            }
            free_at = free_at.max(job.end);
            match work.get_mut(&job.bay).filter(|(work, _)| *work > Time::ZERO) {
                None => fault(JobViolation::NoWork),
                Some((work, jobs)) => {
                    *jobs += 1;
                    let length = crane.work_in(job);
                    if length != *work {
                        fault(JobViolation::WrongLength { length, work: *work });
                    }
                }
            }
        }
    }
    for (bay, (_, jobs)) in work.into_iter().filter(|&(_, (work, jobs))| work > Time::ZERO && jobs != 1) {
        found.push(Violation::Bay { bay, cause: BayViolation::JobCount(jobs) });
    }
    check_figures(&plan.schedule, &mut |cause| found.push(Violation::Schedule { cause }));
}

fn check_figures(schedule: &Schedule, fault: &mut dyn FnMut(ScheduleViolation)) {
    let last_finish = schedule.cranes.iter().flat_map(|crane| &crane.jobs).map(|job| job.end).max().unwrap_or_default();
    let Schedule { makespan, lower_bound: bound, status, .. } = *schedule;
    if makespan != last_finish {
        fault(ScheduleViolation::WrongMakespan { makespan, last_finish });
    }
    if bound > makespan {
        fault(ScheduleViolation::BoundAboveMakespan { bound, makespan });
    }
    if status == ScheduleStatus::Optimal && bound < makespan {
        fault(ScheduleViolation::OptimalAboveBound { bound, makespan });
    }
}
