//! The search for a fleet's night, on a worker.

use std::time::Duration;

use serde::{Deserialize, Serialize};

use super::anneal::RouteSearch;
use super::judge::{ByClearing, ByFinish, ByLoading, Judge};
use super::problem::{FleetJob, FleetProblem};
use super::routing::Routing;
use super::{FleetSetup, YardWork};
use crate::model::plan::{Schedule, UncheckedPlan};
use crate::model::yard::Time;
use crate::runtime::{Pacer, Stop, Task};
use crate::solve::cranes;
use crate::solve::ship::TradeoffTask;

#[derive(Serialize, Deserialize)]
pub struct FleetTask {
    pub work: YardWork,
    pub setup: FleetSetup,
    pub goal: FleetGoal,
    pub seed: u64,
    pub limit: Duration,
}

#[derive(Serialize, Deserialize)]
pub enum FleetGoal {
    /// All the work, as soon as possible. A finish by `enough` is not worth a long search.
    /// `known` may give each crane's blocks and bays in a plan with more work.
    Finish { bound: Time, enough: Time, known: Vec<Vec<(usize, u32)>> },
    /// The most cleared in the window. Without `new_moves`, a bay can only stop on the way through its whole plan.
    Clear { window: Time, new_moves: bool },
    /// The ship loaded soonest after the window. The task must be for the same work.
    Load { window: Time, ship: Box<TradeoffTask> },
}

/// For each block.
type NightNews = Option<Vec<UncheckedPlan>>;

impl Task for FleetTask {
    /// The best night, if it is new. The last report always has one.
    type Report = NightNews;

    fn run(self, cancelled: Stop, report: &mut dyn FnMut(NightNews)) {
        let pacer = Pacer::new(self.limit, cancelled, report);
        let (stop, move_secs) = (&|| pacer.is_over(), self.setup.move_secs());
        match &self.goal {
            FleetGoal::Finish { .. } => self.search(self.work.whole_jobs(), &mut ByFinish { move_secs }, &pacer),
            &FleetGoal::Clear { window, new_moves } => {
                let (jobs, cleared) = self.work.clearing_jobs(new_moves.then_some(self.limit / 2), stop);
                let mut judge = ByClearing::new(cleared, window, move_secs).finishing_given(&jobs);
                self.search(jobs, &mut judge, &pacer);
            }
            FleetGoal::Load { ship, .. } => {
                let menus = ship.menus(self.limit / 3, stop);
                let with_menu = |(job, menu)| (job, (menu, &menus[menu]));
                let (jobs, own_menus) = self.work.loading_jobs(&menus).into_iter().map(with_menu).unzip();
                self.search(jobs, &mut ByLoading::new(ship.timer(&menus), own_menus, move_secs), &pacer);
            }
        }
        pacer.send();
    }
}

impl FleetTask {
    fn search(&self, jobs: Vec<FleetJob>, judge: &mut dyn Judge, pacer: &Pacer<NightNews>) {
        let problem = FleetProblem { setup: &self.setup, jobs, is_on_one_rail: false };
        let note = |picks: &[u16], schedules: Vec<Schedule>| {
            let blocks = self.work.bay_plans(&problem.jobs, picks).into_iter().zip(schedules);
            pacer.note(|news| *news = Some(blocks.map(|(bays, schedule)| UncheckedPlan { bays, schedule }).collect()));
        };
        if let (FleetGoal::Finish { .. }, Some((block, plain))) = (&self.goal, problem.as_one_block()) {
            let mut note =
                |found: &Schedule| note(&vec![1; problem.jobs.len()], problem.schedules_around(block, found));
            let best = cranes::solve(&plain, self.seed, None, &|| pacer.is_over(), &mut note);
            return note(&best);
        }
        let (start, window, ends_at) = match self.goal {
            FleetGoal::Finish { bound, enough, ref known } => {
                let known =
                    Routing::along(&problem, known).filter(|known| problem.keeps_apart(known, 0..known.spare()));
                (known.unwrap_or_else(|| Routing::by_whole_blocks(&problem)), None, (bound.millis(), enough.millis()))
            }
            FleetGoal::Clear { window, .. } | FleetGoal::Load { window, .. } => {
                (Routing::idle(&problem), Some(window), (i64::MIN, i64::MIN))
            }
        };
        let mut note = |routing: &Routing| note(&routing.picks, problem.schedules(routing));
        let mut search = RouteSearch::new(&problem, judge, window, start, self.seed);
        let trims = matches!(self.goal, FleetGoal::Load { .. });
        search.run(ends_at, &|| pacer.is_over() || trims && pacer.remaining() < self.limit / 10, &mut note);
        if trims {
            search.trim(&|| pacer.is_over());
        }
        note(&search.best.0);
    }
}
