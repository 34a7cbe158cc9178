//! Stage 2 again, for one fleet or for each block's own cranes.

use std::sync::Arc;

use futures::{StreamExt, TryStreamExt, stream};

use super::Replan;
use super::bays::{BayLeft, WorkLeft};
use super::places::{BayAhead, CranePlace, CranePlaces};
use crate::model::plan::{
    Aim, BayPlan, BayStatus, BlockStay, FleetCrane, FleetPlan, Plan, Roster, Schedule, Span, UncheckedPlan, YardFleet,
};
use crate::model::ship::{ShipPlan, Yard};
use crate::model::yard::{Block, CraneStart, Layout, Time};
use crate::runtime::WorkerFailure;
use crate::solve::cranes::{self, CraneProblem};
use crate::solve::planner::{NoReplan, PlanWorkers, SolveError};
use crate::solve::yard_fleet::{FleetSetup, KnownJob, KnownRoute, RestTask, YardWork};

pub(super) struct RestRouter<'a> {
    pub replan: &'a Replan<'a>,
    /// With the swaps made.
    pub yard: &'a Yard,
    pub work: &'a WorkLeft<'a>,
    pub places: &'a CranePlaces,
    pub aim: Aim,
    /// Whether the window kept work out of the last plan, and still does.
    pub was_cut: bool,
}

impl RestRouter<'_> {
    /// The plan has yet to be checked.
    pub async fn run(&self, workers: &dyn PlanWorkers) -> Result<ShipPlan, SolveError> {
        let mut blocks: Vec<Block> = self.yard.blocks.iter().map(|block| Block::clone(block)).collect();
        let (found, fleet) = match &self.replan.old.fleet {
            Some(old) => {
                let (found, fleet) = self.route_fleet(workers, self.replan.fleet.unwrap_or(&old.asked)).await?;
                (found, Some(Arc::new(fleet)))
            }
            None => (self.route_own_cranes(workers, &mut blocks).await?, None),
        };
        let finish = found.iter().map(|found| found.schedule.makespan).max().unwrap_or_default();
        let window = self.replan.window.map(|window| if finish > window { finish.up_to_the_minute() } else { window });
        let mut plans = Vec::new();
        for ((block, found), wanted) in blocks.into_iter().zip(found).zip(self.work.wholes()) {
            let was_cut = self.was_cut && found.bays.iter().any(|bay| bay.status == BayStatus::Partial);
            let (cut_by_window, shares_fleet) = (was_cut || found.bays != wanted, fleet.is_some());
            plans.push(Arc::new(Plan {
                window,
                aim: self.aim,
                cut_by_window,
                shares_fleet,
                ..Plan::new(block, found)
            }));
        }
        Ok(ShipPlan { fleet, ..ShipPlan::of_plans(plans) })
    }

    async fn route_own_cranes(
        &self,
        workers: &dyn PlanWorkers,
        blocks: &mut [Block],
    ) -> Result<Vec<UncheckedPlan>, SolveError> {
        let share = (0..blocks.len()).filter(|&block| self.has_new_work(&[block])).count().max(1);
        let route = async |(index, block): (usize, &mut Block)| {
            let is_own = |crane: &&CranePlace| crane.driver.block.as_ref() == Some(&block.name);
            let own: Vec<CranePlace> = self.places.cranes.iter().filter(is_own).cloned().collect();
            let (mut found, starts) = self.route_on_rail(workers, index, &own, share).await?;
            block.crane_starts = starts;
            for (place, (route, crane)) in (1..).zip(found.schedule.cranes.iter_mut().zip(&own)) {
                route.number = crane.driver.crane.parse().ok().filter(|&number| number != place);
            }
            Ok(found)
        };
        stream::iter(blocks.iter_mut().enumerate()).map(route).buffered(workers.count().max(1)).try_collect().await
    }

    /// Also returns where and when the cranes start.
    async fn route_on_rail(
        &self,
        workers: &dyn PlanWorkers,
        index: usize,
        cranes: &[CranePlace],
        share: usize,
    ) -> Result<(UncheckedPlan, Vec<CraneStart>), SolveError> {
        let (block, bays) = (&*self.yard.blocks[index], self.wholes(index));
        if cranes.is_empty() {
            let has_work = bays.iter().any(|bay| bay.work > Time::ZERO);
            let idle = (UncheckedPlan { bays, schedule: Schedule::idle() }, Vec::new());
            return if has_work { Err(NoReplan::NoCraneLeft(Some(block.name.clone())).into()) } else { Ok(idle) };
        }
        let mut task = self.task(&[index], cranes, &YardFleet::default())?;
        let mut rail = CraneProblem::new(block, bays.iter().map(|bay| bay.work), cranes.len());
        rail.cranes = task.setup.cranes.iter().map(|crane| crane.start).collect();
        // Ticks do not show where a crane has given way to. One that cannot be at its last bay starts where it must.
        for frees_all in [false, true] {
            if cranes::validate(&rail).is_err() {
                let free = rail.cranes.iter_mut().zip(cranes).filter(|(_, place)| frees_all || !place.is_in_a_bay);
                free.for_each(|(start, _)| start.bay = None);
            }
        }
        cranes::validate(&rail)?;
        let starts = rail.cranes.clone();
        (task.rail, task.share) = (Some(rail), share);
        Ok((workers.last_report(task).await?.ok_or(WorkerFailure::NoAnswer)?.remove(0), starts))
    }

    async fn route_fleet(
        &self,
        workers: &dyn PlanWorkers,
        asked: &YardFleet,
    ) -> Result<(Vec<UncheckedPlan>, FleetPlan), SolveError> {
        if self.places.cranes.is_empty() {
            return Err(NoReplan::NoCraneLeft(None).into());
        }
        let task = self.task(&Vec::from_iter(0..self.yard.blocks.len()), &self.places.cranes, asked)?;
        let mut cranes = task.setup.cranes.clone();
        FleetCrane::validate_all(&cranes)?;
        let found = match self.as_one_rail(asked) {
            Some((block, order)) => self.route_fleet_on_rail(workers, block, &order, &mut cranes).await?,
            None => workers.last_report(task).await?.ok_or(WorkerFailure::NoAnswer)?,
        };
        let asked = YardFleet { roster: Roster::Listed(cranes.clone()), ..asked.clone() };
        Ok((found, FleetPlan { asked, cranes, bound: None }))
    }

    /// Where the fleet shared one block throughout, and the work is still all there: that block, and the cranes in rail order.
    fn as_one_rail(&self, asked: &YardFleet) -> Option<(usize, Vec<usize>)> {
        let worked = Vec::from_iter(self.replan.old.plans.iter().filter(|plan| !plan.schedule.cranes.is_empty()));
        let [plan] = worked[..] else { return None };
        let (block, routes) = (self.yard.index_of(&plan.block.name)?, &plan.schedule.cranes);
        let has_work = |bays: &Vec<BayLeft>| bays.iter().any(|bay| bay.whole.work > Time::ZERO);
        let is_plain = asked.breaks.spans().is_empty()
            && routes
                .iter()
                .all(|route| route.stay().map(|stay| stay.during) == routes[0].stay().map(|stay| stay.during))
            && self.work.bays.iter().enumerate().all(|(other, bays)| other == block || !has_work(bays))
            && self.places.cranes.iter().all(|crane| crane.block.as_ref().is_none_or(|own| *own == plan.block.name));
        let position = |&crane: &usize| {
            let is_own = |stay: &BlockStay| *stay.name == self.places.cranes[crane].driver.crane;
            routes
                .iter()
                .find(|route| route.stay().is_some_and(is_own))
                .map_or(f64::INFINITY, |route| route.path[0].position)
        };
        let mut order = Vec::from_iter(0..self.places.cranes.len());
        order.sort_by(|a, b| position(a).total_cmp(&position(b)));
        is_plain.then_some((block, order))
    }

    async fn route_fleet_on_rail(
        &self,
        workers: &dyn PlanWorkers,
        block: usize,
        order: &[usize],
        cranes: &mut [FleetCrane],
    ) -> Result<Vec<UncheckedPlan>, SolveError> {
        let on_rail: Vec<CranePlace> = order.iter().map(|&crane| self.places.cranes[crane].clone()).collect();
        let (mut found, starts) = self.route_on_rail(workers, block, &on_rail, 1).await?;
        let ready = starts.iter().map(|start| start.ready).min().unwrap_or_default();
        let during = Span { start: ready, end: found.schedule.makespan };
        for (route, &crane) in found.schedule.cranes.iter_mut().zip(order) {
            (cranes[crane].block, cranes[crane].start) =
                (Some(self.yard.blocks[block].name.clone()), CraneStart { bay: None, ready });
            route.stay = Some(BlockStay { crane, name: cranes[crane].name.clone(), during, pauses: Vec::new() });
        }
        found.schedule.cranes.retain(|route| !route.jobs.is_empty());
        let idle = |block| UncheckedPlan { bays: self.wholes(block), schedule: Schedule::idle() };
        let mut all: Vec<UncheckedPlan> = (0..self.yard.blocks.len()).map(idle).collect();
        all[block] = found;
        Ok(all)
    }

    fn wholes(&self, block: usize) -> Vec<BayPlan> {
        self.work.bays[block].iter().map(|bay| bay.whole.clone()).collect()
    }

    fn has_new_work(&self, blocks: &[usize]) -> bool {
        blocks.iter().flat_map(|&block| &self.work.bays[block]).any(|bay| !bay.is_as_planned())
    }

    /// For the blocks at these indices.
    fn task(&self, indices: &[usize], places: &[CranePlace], fleet: &YardFleet) -> Result<RestTask, SolveError> {
        let blocks: Vec<&Block> = indices.iter().map(|&index| &*self.yard.blocks[index]).collect();
        let (mut jobs, mut are_kept) = (Vec::new(), Vec::new());
        for (block, &index) in indices.iter().enumerate() {
            let bays = self.work.bays[index].iter().zip(&blocks[block].bays);
            for (left, bay) in bays.filter(|(left, _)| left.whole.work > Time::ZERO) {
                let ((kept_moves, kept_work), whole_work) = (left.kept.unwrap_or_default(), left.whole.work);
                let (is_started, uses_lane) = (left.is_started, bay.layout().is_some_and(Layout::uses_lane));
                jobs.push(KnownJob {
                    block,
                    bay: bay.number,
                    kept_moves,
                    kept_work,
                    whole_work,
                    is_started,
                    uses_lane,
                    planned: None,
                });
                are_kept.push(left.kept.is_some());
            }
        }
        let at = self.places.at;
        let (mut cranes, mut routes) = (Vec::new(), Vec::new());
        for place in places {
            let job_of = |BayAhead { block, bay, .. }: &BayAhead| {
                let wanted = (blocks.iter().position(|known| known.name == *block)?, *bay);
                jobs.binary_search_by_key(&wanted, |job| (job.block, job.bay)).ok()
            };
            let own: Vec<Option<usize>> = place.bays.iter().map(job_of).collect();
            let first = own.first().copied().flatten().zip(place.bays.first());
            let goes_on_at = match first {
                // Unless the clock was given, a move that is under way by the plan keeps its time.
                Some((job, next)) if place.is_on_time && are_kept[job] && self.replan.at.is_none() => Some(next.start),
                Some((_, next)) if place.is_on_time => Some(next.start.max(at)),
                Some((job, _)) if place.is_in_a_bay || jobs[job].uses_lane => Some(at),
                _ => None,
            };
            for (&job, ahead) in own.iter().zip(&place.bays).filter_map(|(job, ahead)| Some((job.as_ref()?, ahead))) {
                jobs[job].planned = place.is_on_time.then_some(ahead.start);
            }
            // Such a crane has gone on since its last tick, and one with nothing left has given way as it was asked.
            let has_gone_on = place.is_on_time && first.is_some() || own.is_empty() && !self.places.have_changed;
            let start = CraneStart {
                ready: if has_gone_on { place.start.ready } else { place.start.ready.max(at) },
                ..place.start
            };
            cranes.push(FleetCrane { start, ..FleetCrane::new(&place.driver.crane, place.block.as_deref()) });
            let could_stand = own.iter().all(|job| job.is_some_and(|job| are_kept[job]));
            routes.push(KnownRoute { jobs: own.into_iter().flatten().collect(), goes_on_at, could_stand });
        }
        let routed: usize = routes.iter().map(|route| route.jobs.len()).sum();
        let has_new_crane = self.places.have_changed && routes.iter().any(|route| route.jobs.is_empty());
        let wholes: Vec<Vec<BayPlan>> = indices.iter().map(|&index| self.wholes(index)).collect();
        Ok(RestTask {
            work: YardWork::new(&blocks, &wholes),
            setup: FleetSetup::of_any_blocks(&blocks, fleet, &cranes)?,
            rail: None,
            has_news: self.has_new_work(indices) || routed < jobs.len() || has_new_crane,
            share: 1,
            jobs,
            routes,
            at,
            window: self.replan.window,
            seed: self.replan.seed,
        })
    }
}
