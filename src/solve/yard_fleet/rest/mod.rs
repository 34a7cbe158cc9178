//! The routes for the rest of a night. They start as the drivers' sheets have them, and change only for a real gain.
//!
//! A block's own cranes are routed here too, as a fleet that stage 2 times.

mod known;
mod making_way;
mod steady;

use std::cell::Cell;
use std::time::Duration;

use serde::{Deserialize, Serialize};

pub use known::{KnownJob, KnownRoute};

use self::known::KnownNight;
use self::steady::{Steady, SteadyAim};
use super::anneal::{RouteSearch, TRIES_BETWEEN_LOOKS};
use super::fitting::Fitter;
use super::problem::FleetProblem;
use super::routing::Routing;
use super::{FleetSetup, YardWork};
use crate::model::plan::UncheckedPlan;
use crate::model::random::rng;
use crate::model::yard::Time;
use crate::runtime::{Pacer, Stop, Task};
use crate::solve::cranes::CraneProblem;

/// The effort is counted, so that the same news gives the same sheets. A try takes longer with more jobs.
const TRIES_TIMES_JOBS: usize = 4_000_000;
const LEAST_JOBS: usize = 60;
/// Only a very large yard or a very slow machine reaches these.
const LONGEST: Duration = Duration::from_secs(3);
const FOR_PART_PLANS: Duration = Duration::from_millis(600);
/// A hotter search would lose sight of the routes that it starts from.
const FIRST_HEAT: f64 = 0.4;
/// In containers cleared. Work that clears none may still be needed, and a finished bay is better than half of one.
const WORTH_OF_KEEPING: f64 = 0.3;
const WORTH_OF_FINISHING: f64 = 0.6;

#[derive(Serialize, Deserialize)]
pub struct RestTask {
    pub work: YardWork,
    pub setup: FleetSetup,
    /// Stage 2 for the same work, if the cranes are all on one rail, in their order.
    pub rail: Option<CraneProblem>,
    /// One for each bay with work, by block and then by bay.
    pub jobs: Vec<KnownJob>,
    /// One for each crane.
    pub routes: Vec<KnownRoute>,
    /// How far the night has gone.
    pub at: Time,
    /// Whether there is any news but ticks. With none, the routes stand as long as the window holds them.
    pub has_news: bool,
    pub window: Option<Time>,
    pub seed: u64,
    /// How many such searches share the effort.
    pub share: usize,
}

impl Task for RestTask {
    /// The last report has it. It ends after the window only where that is needed to empty the lanes.
    type Report = Option<Vec<UncheckedPlan>>;

    fn run(self, cancelled: Stop, report: &mut dyn FnMut(Self::Report)) {
        let pacer = Pacer::new(LONGEST, cancelled, report);
        let stop = &|| pacer.is_over();
        let mut rest = Rest::new(&self, None, stop);
        let mut start = rest.known.routing(&rest.problem, |job| rest.known.whole[job]);
        let aim = if rest.fits(&mut start) {
            SteadyAim::Finish
        } else {
            rest = Rest::new(&self, Some(FOR_PART_PLANS), stop);
            start = rest.cut_to_fit();
            SteadyAim::Clear
        };
        let Rest { problem, mut steady, .. } = rest;
        if (self.has_news || aim == SteadyAim::Clear)
            && self.window.is_none_or(|window| steady.finish(&start) <= window)
        {
            steady.aim = aim;
            let window = self.window.filter(|_| aim == SteadyAim::Clear);
            let mut search = RouteSearch::new(&problem, &mut steady, window, start, self.seed);
            search.first_heat = FIRST_HEAT;
            let looks =
                Cell::new(TRIES_TIMES_JOBS / self.jobs.len().max(LEAST_JOBS) / self.share / TRIES_BETWEEN_LOOKS);
            let is_spent = || looks.replace(looks.get().saturating_sub(1)) == 0 || stop();
            search.run((i64::MIN, i64::MIN), &is_spent, &mut |_| ());
            start = search.best.0;
        }
        let schedules = steady.schedule_on_rail(&start).map_or_else(|| problem.schedules(&start), |only| vec![only]);
        let blocks = self.work.bay_plans(&problem.jobs, &start.picks).into_iter().zip(schedules);
        pacer.note(|news| *news = Some(blocks.map(|(bays, schedule)| UncheckedPlan { bays, schedule }).collect()));
        pacer.send();
    }
}

struct Rest<'a> {
    task: &'a RestTask,
    problem: FleetProblem<'a>,
    known: KnownNight<'a>,
    steady: Steady,
}

impl<'a> Rest<'a> {
    /// The search for part plans in the bays that have changed ends after `searching`.
    fn new(task: &'a RestTask, searching: Option<Duration>, stop: Stop) -> Self {
        let index = |block, bay| task.jobs.partition_point(|job| (job.block, job.bay) < (block, bay));
        let (jobs, mut worths) =
            task.work.jobs_beginning_with(searching, stop, |job| task.jobs[index(job.block, job.bay)].kept_moves);
        let mut problem = FleetProblem { setup: &task.setup, jobs, is_on_one_rail: task.rail.is_some() };
        let known = KnownNight::new(&task.jobs, &task.routes, task.at, &mut problem);
        for ((worths, &kept), &whole) in worths.iter_mut().zip(&known.kept).zip(&known.whole) {
            worths[usize::from(kept)] += if kept > 0 && kept != whole { WORTH_OF_KEEPING } else { 0.0 };
            worths[usize::from(whole)] += WORTH_OF_FINISHING;
        }
        let steady = Steady::new(&problem, &known, worths, task.rail.as_ref(), task.window);
        Self { task, problem, known, steady }
    }

    /// Has cranes wait where they would be in each other's way, and returns when all are done.
    fn time(&mut self, routing: &mut Routing) -> Time {
        self.problem.jobs.iter_mut().zip(&self.known.waits).for_each(|(job, &wait)| job.wait = wait);
        self.problem.make_way(routing);
        self.steady.finish(routing)
    }

    fn fits(&mut self, routing: &mut Routing) -> bool {
        let finish = self.time(routing);
        self.task.window.is_none_or(|window| finish <= window)
    }

    /// If the window holds all the moves that were kept, new work gets only the time that they leave.
    fn cut_to_fit(&mut self) -> Routing {
        let kept: Vec<u16> =
            self.problem.jobs.iter().zip(&self.known.kept).map(|(job, &kept)| kept.max(job.least)).collect();
        let mut uncut = self.known.routing(&self.problem, |job| kept[job]);
        let holds_kept = self.fits(&mut uncut);
        if holds_kept {
            self.problem.jobs.iter_mut().zip(&kept).for_each(|(job, &kept)| job.least = kept);
            self.steady.least = kept;
        }
        let (window, rng) = (self.task.window.unwrap_or_default(), &mut rng(self.task.seed));
        // Each crane is fitted as if it were alone, so less is allowed until the waits fit too.
        let mut allowed = window;
        loop {
            let mut routing = uncut.clone();
            self.problem.jobs.iter_mut().zip(&self.known.waits).for_each(|(job, &wait)| job.wait = wait);
            let fitter = Fitter::new(&self.problem, allowed, self.steady.all_worths());
            (0..routing.spare()).for_each(|crane| _ = fitter.fit(&mut routing, crane, None, rng));
            let excess = self.time(&mut routing) - window;
            if excess <= Time::ZERO || allowed == Time::ZERO && !holds_kept {
                return routing;
            }
            if holds_kept {
                self.time(&mut uncut);
                return uncut;
            }
            let cut = (excess.secs() / 2.0).max(self.task.setup.move_secs()).max((window - allowed).secs() / 4.0);
            allowed = (allowed - Time::from_secs_f64(cut)).max(Time::ZERO);
        }
    }
}
