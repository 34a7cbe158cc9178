//! Stage 2 for a whole block: finds the fleet, cuts the work if the window is too short, and schedules it.

use std::time::Duration;

use futures::TryStreamExt;

use super::progress::Publisher;
use super::unchecked::{crane_problem, quick_plan};
use super::{CraneTask, Outcome, PlanWorkers, Settings, Shortfall, SolveError, Stage};
use crate::model::plan::{BayPlan, Schedule, ScheduleStatus, UncheckedPlan};
use crate::model::yard::{Block, Time};
use crate::runtime::WorkerFailure;
use crate::solve::cranes;
use crate::solve::window::{Backlog, WindowTask};

/// Work that was cut to a window already fills it, so a longer search for its schedule gains next to nothing.
const LONGEST_TIDYING: Duration = Duration::from_millis(500);

pub(super) struct CraneStage<'a> {
    workers: &'a dyn PlanWorkers,
    block: &'a Block,
    settings: &'a Settings,
    /// Those to choose from, smallest first. With no window there is just one.
    fleets: &'a [usize],
    publisher: Publisher<'a>,
    /// The work being scheduled, and the schedule on show.
    unchecked: UncheckedPlan,
}

impl<'a> CraneStage<'a> {
    pub fn new(
        workers: &'a dyn PlanWorkers,
        block: &'a Block,
        settings: &'a Settings,
        fleets: &'a [usize],
        publisher: Publisher<'a>,
        bays: Vec<BayPlan>,
    ) -> Self {
        Self {
            workers,
            block,
            settings,
            fleets,
            publisher,
            unchecked: quick_plan(block, bays, fleets, settings.window),
        }
    }

    pub async fn run(mut self) -> Result<Outcome, SolveError> {
        self.show(Stage::Cranes, true)?;
        let whole_bays = self.unchecked.bays.clone();
        let mut too_few = Vec::new();
        let (known, longest) = match self.settings.window {
            None => (None, Duration::MAX),
            Some(window) => match self.smallest_fleet(window, &mut too_few).await? {
                Some(fitting) => (Some(fitting), Duration::MAX),
                None => (Some(self.cut_to(window).await?), LONGEST_TIDYING),
            },
        };
        let cranes = known.as_ref().map_or(self.fleets[0], |schedule| schedule.cranes.len());
        let schedule = self.search(cranes, None, self.publisher.remaining().min(longest), known).await?;
        let plan = self.publisher.checked(UncheckedPlan { schedule, ..self.unchecked })?;
        Ok(Outcome { plan, whole_bays, too_few, chose_fleet: self.settings.fixed_cranes().is_none() })
    }

    /// A schedule within the window for the first fleet that has one. Those before it are added to `too_few`.
    async fn smallest_fleet(
        &mut self,
        window: Time,
        too_few: &mut Vec<(usize, Shortfall)>,
    ) -> Result<Option<Schedule>, SolveError> {
        let for_cutting = self.publisher.remaining() / 3;
        for &cranes in self.fleets {
            let mut bound = cranes::lower_bound(&crane_problem(self.block, &self.unchecked.bays, cranes));
            if bound <= window {
                // Half of the time, since a fleet that is left in doubt is followed by another.
                let limit = self.publisher.remaining().saturating_sub(for_cutting) / 2;
                let found = self.search(cranes, Some(window), limit, None).await?;
                if found.makespan <= window {
                    return Ok(Some(found));
                }
                bound = found.lower_bound;
            }
            too_few.push((cranes, Shortfall::judge(self.block, &self.unchecked.bays, cranes, bound, window)));
        }
        Ok(None)
    }

    /// Leaves in `unchecked` the most worthwhile work that fits.
    async fn cut_to(&mut self, window: Time) -> Result<Schedule, SolveError> {
        let (whole, remaining) = (&self.unchecked.bays, self.publisher.remaining());
        let mut reports = self.workers.run(WindowTask {
            backlog: Backlog::new(self.block, whole, whole),
            fleets: self.fleets.iter().rev().map(|&cranes| crane_problem(self.block, whole, cranes)).collect(),
            window,
            seed: self.settings.seed,
            limit: remaining - (remaining / 10).min(LONGEST_TIDYING),
        });
        while let Some(news) = reports.try_next().await? {
            let changed = news.map(|unchecked| self.unchecked = unchecked).is_some();
            self.show(Stage::Window, changed)?;
        }
        Ok(self.unchecked.schedule.clone())
    }

    /// The best schedule that the chosen method finds, or `best` if that is better.
    async fn search(
        &mut self,
        cranes: usize,
        goal: Option<Time>,
        limit: Duration,
        mut best: Option<Schedule>,
    ) -> Result<Schedule, SolveError> {
        let Settings { crane_solver: solver, seed, .. } = *self.settings;
        let problem = crane_problem(self.block, &self.unchecked.bays, cranes);
        let mut reports = self.workers.run(CraneTask { problem, solver, seed, goal, limit });
        while let Some(news) = reports.try_next().await? {
            let mut changed = false;
            if let Some(found) = news.map(|found| merged(found, best.take())) {
                changed = goal.is_none_or(|goal| found.makespan <= goal) && found != self.unchecked.schedule;
                if changed {
                    self.unchecked.schedule = found.clone();
                }
                best = Some(found);
            }
            self.show(Stage::Cranes, changed)?;
        }
        Ok(best.ok_or(WorkerFailure::NoAnswer)?)
    }

    fn show(&mut self, stage: Stage, changed: bool) -> Result<(), SolveError> {
        if changed {
            self.publisher.outdate();
        }
        self.publisher.offer(stage, vec![true; self.block.bays.len()], || self.unchecked.clone())
    }
}

/// The shorter of two schedules for the same work, `newer` in a tie, with the better bound.
fn merged(newer: Schedule, older: Option<Schedule>) -> Schedule {
    let Some(older) = older else { return newer };
    let lower_bound = newer.lower_bound.max(older.lower_bound);
    let best = if older.makespan < newer.makespan { older } else { newer };
    let status = if best.makespan == lower_bound { ScheduleStatus::Optimal } else { ScheduleStatus::Feasible };
    Schedule { lower_bound, status, ..best }
}
