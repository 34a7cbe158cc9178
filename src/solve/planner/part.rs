//! A ship's plan cut down to one point of its trade-off.

use std::cell::RefCell;
use std::sync::Arc;
use std::time::Duration;

use super::night::{Cutting, NightStage};
use super::progress::Publisher;
use super::schedule::schedule;
use super::unchecked::checked;
use super::{PlanWorkers, Settings, ShipOutcome, SolveError};
use crate::model::plan::{Aim, BayPlan, CranePlan, Plan, Schedule, ScheduleStatus, TimedJob, YardFleet};
use crate::model::ship::ShipPlan;
use crate::model::yard::{Block, Time};
use crate::runtime::Deadline;

/// The moves are known, so only their schedule is sought.
const LONGEST_SCHEDULING: Duration = Duration::from_secs(2);

/// The plan that makes exactly the moves in `bays`, none of which is more work than its bay has in `full`.
pub async fn schedule_part(
    workers: &dyn PlanWorkers,
    full: &ShipPlan,
    bays: Vec<Vec<BayPlan>>,
    settings: &Settings,
) -> Result<ShipPlan, SolveError> {
    let blocks: Vec<&Block> = full.plans.iter().map(|plan| &plan.block).collect();
    let settings = Settings { time_limit: settings.time_limit.min(LONGEST_SCHEDULING), ..*settings };
    let fleet = full.fleet.as_ref().map(|fleet| (&fleet.asked, Some(full)));
    let ShipOutcome { mut ship, blocks: outcomes } = schedule_chosen(workers, &blocks, bays, &settings, fleet).await?;
    if fleet.is_some() {
        for (plan, full) in ship.plans.iter_mut().zip(&full.plans) {
            Arc::make_mut(plan).cut_by_window |= full.is_cut_short();
        }
        return Ok(ShipPlan { swaps: full.swaps.clone(), ..ship });
    }
    let mut plans = Vec::new();
    for (outcome, full) in outcomes.into_iter().zip(&full.plans) {
        let mut plan = Arc::unwrap_or_clone(outcome.plan);
        // The search may miss the one schedule that fits a tight window, and the full plan has it.
        if plan.cut_by_window {
            plan.schedule = with_less_work(&full.schedule, &outcome.whole_bays);
            plan.bays = outcome.whole_bays;
            plan = checked(plan)?;
        }
        plans.push(Arc::new(Plan { cut_by_window: full.is_cut_short(), ..plan }));
    }
    Ok(ShipPlan { plans, ..full.clone() })
}

/// Stage 2 for moves that were chosen for the ship. A fleet may come with a plan of more work, whose routes it tries.
pub(super) async fn schedule_chosen(
    workers: &dyn PlanWorkers,
    blocks: &[&Block],
    bays: Vec<Vec<BayPlan>>,
    settings: &Settings,
    fleet: Option<(&YardFleet, Option<&ShipPlan>)>,
) -> Result<ShipOutcome, SolveError> {
    if let Some((fleet, full)) = fleet {
        let stage = NightStage { workers, blocks, fleet, settings: *settings, aim: Aim::Ship, on_news: &mut |_| () };
        return Ok(ShipOutcome { ship: stage.run(&bays, Cutting::Beginnings(full)).await?, blocks: Vec::new() });
    }
    let mut unheard = |_| ();
    let mut publisher = Publisher::new(blocks, settings.window, Deadline::after(settings.time_limit), &mut unheard);
    publisher.aim_at(Aim::Ship);
    Ok(schedule(workers, blocks, bays, settings, &RefCell::new(publisher)).await?.into())
}

/// The same paths, with each job only as long as its bay's work now is.
fn with_less_work(schedule: &Schedule, bays: &[BayPlan]) -> Schedule {
    let shortened = |job: &TimedJob| {
        let work = bays.iter().find(|bay| bay.bay == job.bay && bay.work > Time::ZERO)?.work;
        Some(TimedJob { end: job.start + work, ..*job })
    };
    let crane =
        |crane: &CranePlan| CranePlan { jobs: crane.jobs.iter().filter_map(shortened).collect(), ..crane.clone() };
    let cranes: Vec<CranePlan> = schedule.cranes.iter().map(crane).collect();
    let makespan = cranes.iter().map(CranePlan::finish).max().unwrap_or_default();
    Schedule { makespan, lower_bound: Time::ZERO, status: ScheduleStatus::Feasible, cranes }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::files::read_plan_json;
    use crate::model::check::check;

    #[test]
    fn a_schedule_holds_for_less_work_in_each_bay() {
        let full = read_plan_json(include_str!("../../../tests/data/paper/table-3-plan.json")).unwrap();
        let less = |(index, bay): (usize, &BayPlan)| bay.cut_to(&[], Time::from_secs(120 * (index as i64 % 2)));
        let bays: Vec<BayPlan> = full.bays.iter().enumerate().map(less).collect();
        let schedule = with_less_work(&full.schedule, &bays);
        assert!(schedule.makespan < full.schedule.makespan);
        assert_eq!(check(&Plan { bays, schedule, aim: Aim::Ship, ..full }), []);
    }
}
