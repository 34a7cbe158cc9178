//! Runs an experiment on the workers. In the page this is on the main thread, so it only coordinates.

use std::time::Duration;

use futures::{FutureExt, StreamExt, stream};

use super::findings::Findings;
use super::setup::Setup;
use super::{Experiment, ExperimentTask, Study, bays, convergence, fleets, methods, schemes, sizes};
use crate::model::plan::{BayPlan, UncheckedPlan};
use crate::model::words::counted;
use crate::model::yard::Block;
use crate::present::refusals::StudyError;
use crate::runtime::{Deadline, Runs};
use crate::solve::cranes::{CraneProblem, first_schedule};
use crate::solve::method::{BaySolver, Method};
use crate::solve::planner::{self, BayCache, PlanWorkers, Settings, SolveError, checked_plan};

/// Findings are drawn up afresh no more often than this.
const PACE: Duration = Duration::from_millis(200);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct RunCount {
    /// What is being counted, in the plural.
    pub unit: &'static str,
    pub done: usize,
    pub total: usize,
}

/// Workers that can plan a block and run an experiment's trials.
pub trait ExperimentWorkers: PlanWorkers + Runs<ExperimentTask> {}

impl<W: PlanWorkers + Runs<ExperimentTask>> ExperimentWorkers for W {}

/// Told of each step, and now and then of the findings so far.
type Listener<'a> = &'a mut dyn FnMut(RunCount, Option<Findings>);

/// Dropping the future stops the experiment.
pub async fn run(
    experiment: Experiment,
    workers: &dyn ExperimentWorkers,
    setup: &Setup,
    cache: &BayCache,
    on_progress: Listener<'_>,
) -> Result<Findings, StudyError> {
    BaySolver::Iabc(setup.iabc).validate()?;
    setup.methods.iter().try_for_each(Method::validate)?;
    if let Some(findings) = experiment.stand_in(setup) {
        return Ok(findings);
    }
    let mut runner = ExperimentRunner { workers, setup, cache, on_progress };
    let study = match experiment {
        Experiment::Convergence => convergence::study(setup, &runner.best_moves(&setup.block).await?)?,
        Experiment::Fleets => fleets::study(setup, &runner.best_moves(&setup.block).await?)?,
        Experiment::Sizes => sizes::study(setup, &runner.best_moves(&setup.block).await?)?,
        Experiment::Methods => methods::study(setup, &runner.best_moves(&setup.block).await?)?,
        Experiment::Bays => bays::study(setup, &runner.best_moves(&setup.block).await?),
        Experiment::Schemes => {
            let [by_count, by_motion] = schemes::both_timings(&setup.block);
            let fewest_moves = schemes::retimed(&by_motion, runner.best_moves(&by_count).await?);
            let fewest_moves = checked_moves(&by_motion, fewest_moves)?;
            schemes::study(setup, [&runner.best_moves(&by_motion).await?, &fewest_moves])?
        }
    };
    runner.complete(study).await
}

struct ExperimentRunner<'a> {
    workers: &'a dyn ExperimentWorkers,
    setup: &'a Setup,
    cache: &'a BayCache,
    on_progress: Listener<'a>,
}

impl ExperimentRunner<'_> {
    /// Stage 1 by the default solver, so that every method for stage 2 is given the same work.
    async fn best_moves(&mut self, block: &Block) -> Result<Vec<BayPlan>, StudyError> {
        let settings = Settings { seed: self.setup.seed, time_limit: self.setup.time_limit, ..Settings::default() };
        let mut on_progress = |finished: &[bool]| {
            let done = finished.iter().filter(|&&is_finished| is_finished).count();
            (self.on_progress)(RunCount { unit: "bays", done, total: finished.len() }, None);
        };
        let bays = planner::solve_bays(self.workers, &[block], &settings, self.cache, &mut on_progress).await;
        let bays = bays.map(|mut blocks| blocks.remove(0));
        Ok(checked_moves(block, bays?)?)
    }

    async fn complete(&mut self, Study { tasks, present }: Study<'_>) -> Result<Findings, StudyError> {
        let (workers, total) = (self.workers, tasks.len());
        let (mut trials, mut pause) = (vec![None; total], Deadline::after(Duration::ZERO));
        (self.on_progress)(RunCount { unit: "runs", done: 0, total }, None);
        let runs =
            tasks.into_iter().enumerate().map(|(index, task)| workers.last_report(task).map(move |end| (index, end)));
        let mut ends = stream::iter(runs).buffer_unordered(workers.count().max(1)).enumerate();
        while let Some((before, (index, end))) = ends.next().await {
            trials[index] = Some(end??);
            let findings = pause.has_passed().then(|| {
                pause = Deadline::after(PACE);
                present(&trials)
            });
            (self.on_progress)(RunCount { unit: "runs", done: before + 1, total }, findings);
        }
        let mut findings = present(&trials);
        let late = trials.iter().flatten().filter(|trial| trial.is_cut_short).count();
        if late > 0 {
            findings.notes.push(format!(
                "The time limit of {} s cut {} short. Raise it on the Plan screen to let every generation run.",
                self.setup.time_limit.as_secs_f64(),
                counted(late, "run")
            ));
        }
        Ok(findings)
    }
}

/// The checker takes whole plans, so the moves are handed to one crane that is free to start anywhere.
fn checked_moves(block: &Block, bays: Vec<BayPlan>) -> Result<Vec<BayPlan>, SolveError> {
    let block = Block { crane_starts: Vec::new(), rail_ends: false, ..block.clone() };
    let schedule = first_schedule(&CraneProblem::new(&block, bays.iter().map(|bay| bay.work), 1));
    Ok(checked_plan(&block, UncheckedPlan { bays, schedule }, None)?.bays)
}
