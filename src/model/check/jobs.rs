//! Checks that the cranes' jobs cover the work, and the schedule's own figures.

use std::collections::BTreeMap;

use super::{Rule, Violations};
use crate::model::plan::{Plan, Schedule, ScheduleStatus};
use crate::model::yard::{Time, limits};

pub(super) fn check(plan: &Plan, found: &mut Violations) {
    let cranes = &plan.schedule.cranes;
    if cranes.len() > limits::CRANES {
        found.add(Rule::Block, format!("The plan has {} cranes and the limit is {}.", cranes.len(), limits::CRANES));
    }
    let mut work: BTreeMap<u32, (Time, usize)> = plan.bays.iter().map(|entry| (entry.bay, (entry.work, 0))).collect();
    for (index, crane) in cranes.iter().enumerate() {
        let mut free_at = plan.block.crane_start(index).ready;
        for job in &crane.jobs {
            let place = || format!("Crane {}, bay {}", index + 1, job.bay);
            if job.start < free_at {
                found.add(
                    Rule::Sequence,
                    format!(
                        "{}: the job starts at {} s, but the crane is not free until {} s.",
                        place(),
                        job.start.secs(),
                        free_at.secs()
                    ),
                );
            }
            free_at = free_at.max(job.end);
            match work.get_mut(&job.bay).filter(|(work, _)| *work > Time::ZERO) {
                None => found.add(Rule::Jobs, format!("{}: the plan has no work in that bay.", place())),
                Some((work, jobs)) => {
                    *jobs += 1;
                    let length = job.end - job.start;
                    if length != *work {
                        found.add(
                            Rule::Jobs,
                            format!(
                                "{}: the job lasts {} s, but the work takes {} s.",
                                place(),
                                length.secs(),
                                work.secs()
                            ),
                        );
                    }
                }
            }
        }
    }
    for (bay, (_, jobs)) in work.into_iter().filter(|&(_, (work, jobs))| work > Time::ZERO && jobs != 1) {
        found.add(Rule::Jobs, format!("Bay {bay} has work and {jobs} jobs, and must have one."));
    }
    check_figures(&plan.schedule, found);
}

fn check_figures(schedule: &Schedule, found: &mut Violations) {
    let last_finish = schedule.cranes.iter().flat_map(|crane| &crane.jobs).map(|job| job.end).max().unwrap_or_default();
    let makespan = schedule.makespan.secs();
    let bound = schedule.lower_bound.secs();
    if schedule.makespan != last_finish {
        found.add(
            Rule::Makespan,
            format!("The makespan is given as {makespan} s, but the last job ends at {} s.", last_finish.secs()),
        );
    }
    if bound > makespan {
        found.add(
            Rule::Claim,
            format!("The schedule's lower bound of {bound} s is above its makespan of {makespan} s."),
        );
    }
    if schedule.status == ScheduleStatus::Optimal && bound < makespan {
        found.add(
            Rule::Claim,
            format!("The schedule is called optimal at {makespan} s, but its lower bound is only {bound} s."),
        );
    }
}
