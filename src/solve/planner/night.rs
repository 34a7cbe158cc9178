//! Stage 2 for one fleet: finds how many cranes it needs, cuts the work if the window is too short, and routes it.

use std::sync::Arc;
use std::time::Duration;

use futures::TryStreamExt;
use futures::future::try_join;

use super::night_check::NightCheck;
use super::{PlanWorkers, Settings, SolveError};
use crate::model::plan::{
    Aim, BayPlan, FleetBound, FleetCrane, FleetPlan, InvalidFleet, Roster, UncheckedPlan, YardFleet,
};
use crate::model::ship::{ShipPlan, Terminal};
use crate::model::yard::{Block, Time, limits};
use crate::runtime::{Deadline, WorkerFailure};
use crate::solve::ship::TradeoffTask;
use crate::solve::yard_fleet::{ClearingTask, FleetGoal, FleetSetup, FleetTask, YardWork, least_finish};

/// Of the bound on the finish.
const NEAR_ENOUGH: f64 = 1.005;

/// What is done with work that the window does not hold.
#[derive(Clone, Copy)]
pub(super) enum Cutting<'a> {
    /// The most blocking containers are cleared.
    Clearing,
    /// The same, in haste: no bound is sought.
    ClearingInHaste,
    /// The same, with no moves but the first of those given. Any plan that has more of them shows routes to try.
    Beginnings(Option<&'a ShipPlan>),
    /// The ship is loaded soonest, by any part of this work.
    Loading(Terminal, &'a [Vec<BayPlan>]),
}

pub(super) struct NightStage<'a> {
    pub workers: &'a dyn PlanWorkers,
    pub blocks: &'a [&'a Block],
    pub fleet: &'a YardFleet,
    /// Its time limit is for this stage alone.
    pub settings: Settings,
    pub aim: Aim,
    /// It hears ten times a second, with any better plan that has passed the checker.
    pub on_news: &'a mut dyn FnMut(Option<ShipPlan>),
}

/// The fleets to try, smallest first. There is at least one.
pub(super) fn setups(
    blocks: &[&Block],
    fleet: &YardFleet,
    window: Option<Time>,
) -> Result<Vec<FleetSetup>, InvalidFleet> {
    let numbered = |count| FleetSetup::new(blocks, fleet, &FleetCrane::numbered(count));
    match fleet.roster.listed() {
        Some(cranes) => Ok(vec![FleetSetup::new(blocks, fleet, cranes)?]),
        None if window.is_none() => Err(InvalidFleet::FewestWithoutWindow),
        None => (1..=limits::CRANES).map(numbered).collect(),
    }
}

impl NightStage<'_> {
    pub async fn run(mut self, work: &[Vec<BayPlan>], cutting: Cutting<'_>) -> Result<ShipPlan, SolveError> {
        let (deadline, window) = (Deadline::after(self.settings.time_limit), self.settings.window);
        let setups = setups(self.blocks, self.fleet, window)?;
        for setup in &setups {
            let bound = least_finish(setup, work);
            if window.is_some_and(|window| bound > window) {
                continue;
            }
            let known = if let Cutting::Beginnings(Some(full)) = cutting { routes_of(full) } else { Vec::new() };
            let limit = deadline.remaining() / if window.is_some() { 3 } else { 1 };
            let enough = Time::from_secs_f64(bound.secs() * NEAR_ENOUGH).min(window.unwrap_or(limits::TIME));
            let found = self.search(work, work, setup, FleetGoal::Finish { bound, enough, known }, limit).await?;
            if self.fits(&found) {
                return self.check(work, setup, found, Some(FleetBound::Finish(bound))).finish(self.workers).await;
            }
        }
        let (setup, window, limit) = (&setups[setups.len() - 1], window.unwrap_or_default(), deadline.remaining());
        let (parts_of, goal) = match cutting {
            Cutting::Loading(terminal, whole) => {
                let ship = Box::new(TradeoffTask::new(self.blocks, whole, terminal, self.settings.seed, limit));
                (whole, FleetGoal::Load { window, ship })
            }
            _ => (work, FleetGoal::Clear { window, new_moves: !matches!(cutting, Cutting::Beginnings(_)) }),
        };
        let (workers, blocks, wants_bound) = (self.workers, self.blocks, matches!(cutting, Cutting::Clearing));
        // With one worker, the bound waits until the search has ended.
        let (for_search, for_bound) =
            if wants_bound && workers.count() < 2 { (limit * 3 / 4, limit / 4) } else { (limit, limit) };
        let bound = async {
            match wants_bound {
                true => Ok(Some(FleetBound::Cleared(most_cleared(workers, blocks, setup, window, for_bound).await?))),
                false => Ok(None),
            }
        };
        let (mut found, bound) = try_join(self.search(work, parts_of, setup, goal, for_search), bound).await?;
        let setup = if self.fleet.roster == Roster::Fewest {
            &setups[without_idle_cranes(&mut found).max(1) - 1]
        } else {
            setup
        };
        self.check(work, setup, found, bound).finish(workers).await
    }

    async fn search(
        &mut self,
        wanted: &[Vec<BayPlan>],
        parts_of: &[Vec<BayPlan>],
        setup: &FleetSetup,
        goal: FleetGoal,
        limit: Duration,
    ) -> Result<Vec<UncheckedPlan>, SolveError> {
        let (work, seed) = (YardWork::new(self.blocks, parts_of), self.settings.seed);
        let mut reports = self.workers.run(FleetTask { work, setup: setup.clone(), goal, seed, limit });
        let (mut best, mut is_new, mut pending) = (None, false, None::<NightCheck>);
        while let Some(news) = reports.try_next().await? {
            if let Some(found) = news {
                (is_new, best) = (self.fits(&found), Some(found));
            }
            if pending.is_none() && std::mem::take(&mut is_new) {
                pending = best.clone().map(|found| self.check(wanted, setup, found, None));
            }
            let checked = pending.as_mut().map(NightCheck::go_on).transpose()?.flatten();
            pending.take_if(|_| checked.is_some());
            (self.on_news)(checked);
        }
        Ok(best.ok_or(WorkerFailure::NoAnswer)?)
    }

    fn fits(&self, found: &[UncheckedPlan]) -> bool {
        self.settings.window.is_none_or(|window| found.iter().all(|block| block.schedule.makespan <= window))
    }

    fn check<'a>(
        &self,
        wanted: &'a [Vec<BayPlan>],
        setup: &FleetSetup,
        found: Vec<UncheckedPlan>,
        bound: Option<FleetBound>,
    ) -> NightCheck<'a>
    where
        Self: 'a,
    {
        let roster = self.fleet.roster.listed().map_or(Roster::Fewest, |_| Roster::Listed(setup.cranes.clone()));
        let fleet = Arc::new(FleetPlan {
            asked: YardFleet { roster, ..self.fleet.clone() },
            cranes: setup.cranes.clone(),
            bound,
        });
        NightCheck::new(self.blocks, wanted, found, fleet, self.settings.window, self.aim)
    }
}

pub(super) async fn most_cleared(
    workers: &dyn PlanWorkers,
    blocks: &[&Block],
    setup: &FleetSetup,
    window: Time,
    limit: Duration,
) -> Result<usize, SolveError> {
    let most = workers.last_report(ClearingTask::new(blocks, setup.clone(), window, limit)).await?;
    Ok(most.ok_or(WorkerFailure::NoAnswer)?)
}

/// Numbers the cranes that have work from 1 up, and counts them.
fn without_idle_cranes(found: &mut [UncheckedPlan]) -> usize {
    let mut working = Vec::new();
    for stay in found.iter_mut().flat_map(|block| &mut block.schedule.cranes).filter_map(|crane| crane.stay.as_mut()) {
        working.extend((!working.contains(&stay.crane)).then_some(stay.crane));
        stay.crane = working.iter().position(|&crane| crane == stay.crane).unwrap_or_default();
        stay.name = (stay.crane + 1).to_string().into();
    }
    working.len()
}

fn routes_of(ship: &ShipPlan) -> Vec<Vec<(usize, u32)>> {
    let mut routes = Vec::new();
    for legs in ship.routes() {
        routes.push(legs.iter().flat_map(|leg| leg.crane().jobs.iter().map(|job| (leg.block, job.bay))).collect());
    }
    routes
}
