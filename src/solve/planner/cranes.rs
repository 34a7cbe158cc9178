//! Stage 2 for one block: finds the fleet, cuts the work if the window is too short, and schedules it.

use std::cell::RefCell;
use std::time::Duration;

use futures::TryStreamExt;

use super::progress::{Publisher, all_finished};
use super::unchecked::{DraftPlan, crane_problem, quick_plan};
use super::{CraneTask, Outcome, PlanWorkers, Settings, Shortfall, SolveError, Stage};
use crate::model::plan::{BayPlan, Plan, Schedule, ScheduleStatus, UncheckedPlan};
use crate::model::yard::{Block, Time};
use crate::runtime::{Deadline, WorkerFailure};
use crate::solve::cranes;
use crate::solve::window::{Backlog, WindowTask};

/// Work that was cut to a window already fills it, so a longer search for its schedule gains next to nothing.
const LONGEST_TIDYING: Duration = Duration::from_millis(500);

pub(super) struct CraneStage<'a, 'b> {
    workers: &'a dyn PlanWorkers,
    publisher: &'a RefCell<Publisher<'b>>,
    /// Among the publisher's blocks.
    index: usize,
    block: &'b Block,
    settings: &'a Settings,
    /// Those to choose from, smallest first. With no window there is just one.
    fleets: &'a [usize],
    deadline: Deadline,
    /// The work being scheduled, and the schedule on show.
    unchecked: UncheckedPlan,
    whole_bays: Vec<BayPlan>,
}

impl<'a, 'b> CraneStage<'a, 'b> {
    pub fn new(
        workers: &'a dyn PlanWorkers,
        publisher: &'a RefCell<Publisher<'b>>,
        index: usize,
        settings: &'a Settings,
        fleets: &'a [usize],
        deadline: Deadline,
        bays: Vec<BayPlan>,
    ) -> Self {
        let block = publisher.borrow().blocks()[index];
        let unchecked = quick_plan(block, bays.clone(), fleets, settings.window).unchecked;
        Self { workers, publisher, index, block, settings, fleets, deadline, unchecked, whole_bays: bays }
    }

    pub async fn run(mut self) -> Result<Outcome, SolveError> {
        self.show(Stage::Cranes)?;
        let mut too_few = Vec::new();
        let (known, longest) = match self.settings.window {
            None => (None, Duration::MAX),
            Some(window) => match self.smallest_fleet(window, &mut too_few).await? {
                Some(fitting) => (Some(fitting), Duration::MAX),
                None => (Some(self.cut_to(window).await?), LONGEST_TIDYING),
            },
        };
        let cranes = known.as_ref().map_or(self.fleets[0], |schedule| schedule.cranes.len());
        self.unchecked.schedule = self.search(cranes, None, self.remaining().min(longest), known).await?;
        let plan = self.publisher.borrow_mut().check(self.index, self.draft())?;
        Ok(Outcome { plan, whole_bays: self.whole_bays, too_few, chose_fleet: self.settings.fixed_cranes().is_none() })
    }

    /// The time left for searching, with enough kept back to check the last plan.
    fn remaining(&self) -> Duration {
        self.deadline.remaining().saturating_sub(self.publisher.borrow().cost(self.index))
    }

    /// A schedule within the window for the first fleet that has one. Those before it are added to `too_few`.
    async fn smallest_fleet(
        &mut self,
        window: Time,
        too_few: &mut Vec<(usize, Shortfall)>,
    ) -> Result<Option<Schedule>, SolveError> {
        let for_cutting = self.remaining() / 3;
        for &cranes in self.fleets {
            let mut bound = cranes::lower_bound(&crane_problem(self.block, &self.unchecked.bays, cranes));
            if bound <= window {
                // Half of the time, since a fleet that is left in doubt is followed by another.
                let limit = self.remaining().saturating_sub(for_cutting) / 2;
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
        let (whole, remaining) = (&self.unchecked.bays, self.remaining());
        let mut reports = self.workers.run(WindowTask {
            backlog: Backlog::new(self.block, whole, whole),
            fleets: self.fleets.iter().rev().map(|&cranes| crane_problem(self.block, whole, cranes)).collect(),
            window,
            seed: self.settings.seed,
            limit: remaining - (remaining / 10).min(LONGEST_TIDYING),
        });
        while let Some(news) = reports.try_next().await? {
            if let Some(unchecked) = news {
                self.unchecked = unchecked;
            }
            self.show(Stage::Window)?;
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
            if let Some(found) = news.map(|found| merged(found, best.take())) {
                if goal.is_none_or(|goal| found.makespan <= goal) {
                    self.unchecked.schedule = found.clone();
                }
                best = Some(found);
            }
            self.show(Stage::Cranes)?;
        }
        Ok(best.ok_or(WorkerFailure::NoAnswer)?)
    }

    fn draft(&self) -> DraftPlan {
        DraftPlan { unchecked: self.unchecked.clone(), cut_by_window: self.unchecked.bays != self.whole_bays }
    }

    fn show(&self, stage: Stage) -> Result<(), SolveError> {
        let is_shown = |plan: &Plan| plan.schedule == self.unchecked.schedule && plan.bays == self.unchecked.bays;
        let newer =
            |block, shown: Option<&Plan>| (block == self.index && !shown.is_some_and(is_shown)).then(|| self.draft());
        let mut publisher = self.publisher.borrow_mut();
        let blocks = publisher.blocks();
        publisher.offer(stage, || all_finished(blocks), newer)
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
