//! The finish time of each fleet, for work that stage 1 has already found.

use std::time::Duration;

use futures::{StreamExt, TryStreamExt, stream};

use super::unchecked::crane_problem;
use super::{CraneTask, PlanWorkers, Settings, Shortfall};
use crate::model::plan::{BayPlan, Plan, Schedule};
use crate::model::yard::{Time, limits};
use crate::runtime::{Deadline, WorkerFailure};
use crate::solve::cranes::{self, CraneProblem, ImpossibleSetup};

/// Every fleet up to this size is scheduled. Larger ones are tried only as far as the window needs.
pub const CHARTED_FLEETS: usize = 6;
const CHARTED_TIME: Duration = Duration::from_millis(1000);
const LARGER_TIME: Duration = Duration::from_millis(300);

#[derive(Clone, Debug, PartialEq)]
pub struct Fleet {
    pub cranes: usize,
    pub finish: Finish,
    /// If it misses the window.
    pub shortfall: Option<Shortfall>,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Finish {
    /// For all the work.
    Scheduled(Schedule),
    /// Its bound is past the window, so it was not scheduled.
    RuledOut,
    /// Why the yard has no room for it.
    Impossible(ImpossibleSetup),
}

impl Fleet {
    pub fn schedule(&self) -> Option<&Schedule> {
        if let Finish::Scheduled(schedule) = &self.finish { Some(schedule) } else { None }
    }
}

/// Fleets from one crane up, for `plan`'s block and window and the work in `whole`. `plan`'s own fleet is among them.
pub async fn compare_fleets(
    workers: &dyn PlanWorkers,
    plan: &Plan,
    whole: &[BayPlan],
    settings: &Settings,
) -> Result<Vec<Fleet>, WorkerFailure> {
    let comparison = Comparison { workers, plan, whole, settings };
    let deadline = Deadline::after(CHARTED_TIME);
    let count = workers.count().max(1);
    // Small fleets come first: they are soon proven, and leave their time to the large ones.
    let rounds_left = |cranes: usize| (CHARTED_FLEETS + 1 - cranes).div_ceil(count) as u32;
    let charted = stream::iter(1..=CHARTED_FLEETS)
        .map(|cranes| comparison.fleet(cranes, deadline.remaining() / rounds_left(cranes)));
    let mut fleets: Vec<Fleet> = charted.buffer_unordered(count).try_collect().await?;
    fleets.sort_by_key(|fleet| fleet.cranes);

    let deadline = Deadline::after(LARGER_TIME);
    for cranes in CHARTED_FLEETS + 1..=limits::CRANES {
        let is_enough = |fleet: &Fleet| fleet.schedule().is_some() && fleet.shortfall.is_none();
        if cranes == plan.schedule.cranes.len() || (plan.window.is_some() && !fleets.iter().any(is_enough)) {
            fleets.push(comparison.fleet(cranes, deadline.remaining() / 2).await?);
        }
    }
    Ok(fleets)
}

struct Comparison<'a> {
    workers: &'a dyn PlanWorkers,
    plan: &'a Plan,
    whole: &'a [BayPlan],
    settings: &'a Settings,
}

impl Comparison<'_> {
    async fn fleet(&self, cranes: usize, limit: Duration) -> Result<Fleet, WorkerFailure> {
        let Plan { block, window, .. } = self.plan;
        let problem = crane_problem(block, self.whole, cranes);
        if let Err(fault) = cranes::validate(&problem) {
            return Ok(Fleet { cranes, finish: Finish::Impossible(fault), shortfall: None });
        }
        let judged = |bound, window: Time| Shortfall::judge(block, self.whole, cranes, bound, window);
        if let Some(window) = window.filter(|_| cranes > CHARTED_FLEETS && self.own(cranes).is_none()) {
            let bound = cranes::lower_bound(&problem);
            if bound > window {
                return Ok(Fleet { cranes, finish: Finish::RuledOut, shortfall: Some(judged(bound, window)) });
            }
        }
        let schedule = self.schedule(problem, limit).await?;
        let shortfall =
            window.filter(|&window| schedule.makespan > window).map(|window| judged(schedule.lower_bound, window));
        Ok(Fleet { cranes, finish: Finish::Scheduled(schedule), shortfall })
    }

    /// The plan's own schedule stands, so that the chart and the plan never disagree.
    fn own(&self, cranes: usize) -> Option<&Schedule> {
        (self.plan.schedule.cranes.len() == cranes && self.plan.bays == self.whole).then_some(&self.plan.schedule)
    }

    async fn schedule(&self, problem: CraneProblem, limit: Duration) -> Result<Schedule, WorkerFailure> {
        if let Some(own) = self.own(problem.cranes.len()) {
            return Ok(own.clone());
        }
        let Settings { crane_solver: solver, seed, .. } = *self.settings;
        let last = self.workers.last_report(CraneTask { problem, solver, seed, goal: None, limit }).await?;
        last.ok_or(WorkerFailure::NoAnswer)
    }
}
